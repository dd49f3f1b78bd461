(** What the theorems ask of a problem, besides that it is well formed. *)
From LotSizing Require Import Fast.
From LotSizing Require Export Spec.

(** Half of [UNBOUNDED], the level that stands for no capacity. *)
Definition LIMIT : Z := 2 ^ 4095.

(** No quantity is above [LIMIT], nor is the demand so far, net of all that is free. Money has no limit. *)
Definition within_limits (pb : problem) : Prop :=
  forall t, (1 <= t <= periods pb)%nat ->
    safety_stock pb t - stock pb (fun _ => 0) t <= LIMIT /\
    min_order pb t <= LIMIT /\
    (forall most, max_order pb t = Some most -> most <= LIMIT) /\
    (forall most, capacity pb t = Some most -> most <= LIMIT) /\
    Forall (fun rung => break_quantity rung <= LIMIT) (breaks pb t).

(** The solver's own test, [first_breach], finds nothing against the fast method. *)
Definition fast_applies (pb : problem) : Prop := breach_of pb = None.

Definition premises (pb : problem) : Prop := well_formed pb /\ within_limits pb /\ fast_applies pb.

(** The paper's model, with an order cost: one break at a fixed quantity, and no term that ever rises.
    It is one way to meet [fast_applies], which also admits one price, with or without a minimum order,
    and a price that rises by no more than the holding cost. *)
Definition never_rises (series : nat -> Z) : Prop := forall t, (1 <= t)%nat -> series (S t) <= series t.

Definition paper_model (pb : problem) (quantity : Z) (discounted : nat -> Z) : Prop :=
  never_rises (price pb) /\ never_rises discounted /\ never_rises (order_cost pb) /\
  forall t, breaks pb t = [Break quantity (discounted t)] /\ min_order pb t = 0 /\ max_order pb t = None.
