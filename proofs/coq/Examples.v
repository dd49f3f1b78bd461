(** Problems that meet the premises, and what the method gives for them, computed by Coq. *)
From Coq Require Import Lia.
From LotSizing Require Import Fast Theorems.
From LotSizing Require Import Premises.

Definition series (values : list Z) : nat -> Z := fun t => nth (t - 1) values 0.
Definition always {A} (value : A) : nat -> A := fun _ => value.

Definition outcome (pb : problem) : option (nat + Z * list Z) :=
  match solve pb with
  | Done (Infeasible t) _ => Some (inl t)
  | Done (Solved total x) _ => Some (inr (total, map x (seq 1 (periods pb))))
  | Raised => None
  end.

Lemma for_each_period (holds : nat -> Prop) n : Forall holds (seq 1 n) -> forall t, (1 <= t <= n)%nat ->
  holds t.
Proof. rewrite Forall_forall. intros All t ?. apply All, in_seq. lia. Qed.

Ltac compute_bounds :=
  repeat lazymatch goal with
  | |- _ <= _ => apply Z.leb_le; vm_compute; reflexivity
  | |- _ /\ _ => split
  | |- forall t, (1 <= t <= _)%nat -> _ => apply for_each_period
  | |- forall most, _ = Some most -> _ => let most := fresh in let Same :=
    fresh in intros most Same; inversion Same
  | |- Forall _ _ => constructor; cbv beta
  | |- is_ladder _ _ _ => progress cbn -[Z.le]
  end.
Ltac meets_the_premises :=
  split; [unfold well_formed|split; [unfold within_limits|vm_compute; reflexivity]]; compute_bounds.

(** The paper's station. It pays to buy 5 for 4 needed, and the capacity forbids buying all at once. *)
Definition paper (most : Z) : problem := {|
  periods := 4; demand := series [3; 1; 4; 2]; receipts := always 0;
  price := series [10; 10; 9; 9]; breaks := fun t => [Break 5 (series [7; 7; 6; 6] t)];
  order_cost := always 0; holding_cost := always 1; min_order := always 0; max_order := always None;
  safety_stock := always 0; capacity := always (Some most); capacity_mode := Hard;
  opening_stock := 0; order_multiple := 1; lead_time := 0 |}.

Example paper_meets_the_premises : premises (paper 7).
Proof. meets_the_premises. Qed.

Example paper_is_solved :
  has_lumpy_stations (paper 7) = false /\ outcome (paper 7) = Some (inr (70, [5; 0; 5; 0])).
Proof. now vm_compute. Qed.

(** By the theorem, the computed cost bounds every plan. *)
Example no_plan_costs_less x : feasible (paper 7) x 4 -> 70 <= total_cost (paper 7) x 4.
Proof.
  destruct (fast_method_is_correct _ paper_meets_the_premises) as (result & operations & Solves & Right).
  destruct paper_is_solved as (_ & Outcome). unfold outcome in Outcome. rewrite Solves in Outcome.
  destruct result; [discriminate|]. injection Outcome as -> _. destruct Right as ((_ & Least) & <-).
  apply Least.
Qed.

(** A store of 3 cannot hold the demand of period 3. *)
Example cramped_meets_the_premises : premises (paper 3).
Proof. meets_the_premises. Qed.

Example cramped_fails_in_period_3 : first_infeasible (paper 3) 3.
Proof.
  apply fails_exactly_at_the_first_infeasible_period; [apply cramped_meets_the_premises|]. vm_compute. eauto.
Qed.

(** The lumpy station, with every other term: packs, a lead time, receipts, stocks, and no capacity. *)
Definition lumpy (minimum : Z) (rungs : list break) : problem := {|
  periods := 5; demand := series [3; 6; 2; 7; 4]; receipts := series [0; 2; 0; 0; 0];
  price := always 10; breaks := always rungs;
  order_cost := series [20; 20; 15; 15; 15]; holding_cost := always 3;
  min_order := always minimum; max_order := always None;
  safety_stock := always 1; capacity := always None; capacity_mode := End;
  opening_stock := 4; order_multiple := 2; lead_time := 1 |}.

Example order_cost_meets_the_premises : premises (lumpy 0 [Break 11 9]).
Proof. meets_the_premises. Qed.

Example order_cost_is_solved :
  has_lumpy_stations (lumpy 0 [Break 11 9]) = true /\
    outcome (lumpy 0 [Break 11 9]) = Some (inr (242, [0; 6; 0; 12; 0])).
Proof. now vm_compute. Qed.

Example minimum_meets_the_premises : premises (lumpy 7 []).
Proof. meets_the_premises. Qed.

Example minimum_is_solved : outcome (lumpy 7 []) = Some (inr (266, [0; 8; 0; 10; 0])).
Proof. now vm_compute. Qed.

(** The premises do exclude something. *)
Example minimum_and_break_is_a_breach : breach_of (lumpy 7 [Break 11 9]) = Some (2%nat, MINIMUM_AND_BREAK).
Proof. now vm_compute. Qed.

(** The merge is no pointwise minimum: station 4 offers levels 17 and 18 by bulk orders, and keeps neither. *)
Definition gap : problem := {|
  periods := 4; demand := always 1; receipts := always 0;
  price := series [18; 18; 3; 1]; breaks := fun t => [Break 4 (series [2; 1; 0; 0] t)];
  order_cost := always 0; holding_cost := always 0; min_order := always 0; max_order := always None;
  safety_stock := always 0; capacity := always None; capacity_mode := Hard;
  opening_stock := 0; order_multiple := 1; lead_time := 0 |}.

Definition offered_and_kept (level : Z) : counted (option segment * option segment) :=
  stages <- stages_of gap ;; before <- stage_at stages 3 ;; after <- stage_at stages 4 ;;
  let p := stage_period after in
  f <- prune (Some (stage_frontier before)) 1 TERMINUS ;;
  '(short, reaching) <- split f (floor p) ;;
  short <- prune short 0 REGULAR ;;
  moved <- bulk_update short p (Tier 4 0) ;;
  offered <- search moved level ;;
  '(reaching, moved) <- line_merge reaching moved ;;
  joined <- join reaching moved ;;
  kept <- search joined level ;;
  ret (offered, kept).

Example the_merge_leaves_a_gap : forall level, In level [17; 18] ->
  exists offered operations, offered_and_kept level = Done (Some offered, None) operations.
Proof. intros level [<-|[<-|[]]]; vm_compute; eauto. Qed.
