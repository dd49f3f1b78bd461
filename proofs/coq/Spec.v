(** The problem of docs/model.md, on integers. Nothing here knows of the algorithm.
    Periods are numbered from 1, and a series is read only at 1..periods. *)
From Coq Require Import ZArith List.
Local Open Scope Z_scope.

Record break := Break { break_quantity : Z; break_price : Z }.
Inductive mode := Hard | End.

Record problem := Problem {
  periods : nat;
  demand : nat -> Z;            receipts : nat -> Z;
  price : nat -> Z;             breaks : nat -> list break;
  order_cost : nat -> Z;        holding_cost : nat -> Z;
  min_order : nat -> Z;         max_order : nat -> option Z;
  safety_stock : nat -> Z;      capacity : nat -> option Z;
  capacity_mode : mode;         opening_stock : Z;
  order_multiple : Z;           lead_time : nat }.

(** Breaks are listed from the smallest up, and none is dearer than the tier below it. *)
Fixpoint is_ladder (quantity price : Z) (rungs : list break) : Prop :=
  match rungs with
  | nil => 0 <= price
  | Break q p :: higher => quantity <= q /\ p <= price /\ is_ladder q p higher
  end.

Definition well_formed (pb : problem) : Prop :=
  1 <= order_multiple pb /\ 0 <= opening_stock pb /\
  forall t, (1 <= t <= periods pb)%nat ->
    0 <= demand pb t /\ 0 <= receipts pb t /\ 0 <= order_cost pb t /\ 0 <= holding_cost pb t /\
    0 <= safety_stock pb t /\ is_ladder 0 (price pb t) (breaks pb t).

(** A plan says what is delivered at the start of each period. It was ordered [lead_time] before. *)
Definition plan := nat -> Z.
Definition placed (pb : problem) (t : nat) : nat := t - lead_time pb.

(** The stock at the end of period [t]. *)
Fixpoint stock (pb : problem) (x : plan) (t : nat) : Z :=
  match t with
  | O => opening_stock pb
  | S before => stock pb x before + receipts pb t + x t - demand pb t
  end.

Definition at_most (amount : Z) (limit : option Z) : Prop :=
  match limit with Some most => amount <= most | None => True end.

Definition may_deliver (pb : problem) (t : nat) (amount : Z) : Prop :=
  amount = 0 \/
  (lead_time pb < t)%nat /\ 0 < amount /\ (order_multiple pb | amount) /\
  min_order pb (placed pb t) <= amount /\ at_most amount (max_order pb (placed pb t)).

Definition may_hold (pb : problem) (t : nat) (left : Z) : Prop :=
  safety_stock pb t <= left /\
  at_most (match capacity_mode pb with Hard => left + demand pb t | End => left end) (capacity pb t).

(** The plan keeps every rule in periods 1..[last]. *)
Definition feasible (pb : problem) (x : plan) (last : nat) : Prop :=
  forall t, (1 <= t <= last)%nat -> may_deliver pb t (x t) /\ may_hold pb t (stock pb x t).

(** All units pay the price of the highest break that the order reaches. *)
Definition unit_price (base : Z) (rungs : list break) (amount : Z) : Z :=
  fold_left (fun p rung => if break_quantity rung <=? amount then break_price rung else p) rungs base.

Definition bill (pb : problem) (t : nat) (amount : Z) : Z :=
  if amount =? 0 then 0 else order_cost pb t + amount * unit_price (price pb t) (breaks pb t) amount.

(** The cost of periods 1..[t]. *)
Fixpoint total_cost (pb : problem) (x : plan) (t : nat) : Z :=
  match t with
  | O => 0
  | S before => total_cost pb x before + bill pb (placed pb t) (x t) + holding_cost pb t * stock pb x t
  end.

Definition optimal (pb : problem) (x : plan) : Prop :=
  feasible pb x (periods pb) /\
  forall other, feasible pb other (periods pb) ->
    total_cost pb x (periods pb) <= total_cost pb other (periods pb).

Definition first_infeasible (pb : problem) (t : nat) : Prop :=
  (1 <= t <= periods pb)%nat /\ (exists x, feasible pb x (t - 1)) /\ forall x, ~ feasible pb x t.
