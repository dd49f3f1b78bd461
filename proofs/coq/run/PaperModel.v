(** [first_breach] finds nothing against the paper's model. *)
From LotSizing Require Export Levels.
From LotSizing Require Import Fast.

Section Problem.
Variables (pb : Spec.problem) (threshold : Z) (discounted : nat -> Z).
Hypotheses (Formed : Spec.well_formed pb) (Model : Premises.paper_model pb threshold discounted).
Notation P := (period_at pb).
Notation step := (Spec.order_multiple pb).

Lemma paper_period t : (Spec.lead_time pb <= t)%nat -> let placed := Spec.placed pb (S t) in
  let q := Z.max 1 (crossing threshold step) in
  K (P (S t)) = Spec.order_cost pb placed /\
  tiers (P (S t)) = Tier q (discounted placed * step - holding (P t)) ::
                    if 1 <? q then [Tier 1 (Spec.price pb placed * step - holding (P t))] else [].
Proof.
  intros ? placed q. cbn [period_at period_after tiers order_cost]. rewrite number_at. fold placed.
  destruct (Nat.leb_spec (S t) (Spec.lead_time pb)); [lia|]. unfold tiers_at.
  destruct Model as (_ & _ & _ & Terms), (Terms placed) as (-> & -> & ->). cbn [tiers_loop].
  now rewrite !never_exceeds.
Qed.

Lemma paper_model_has_no_breach : breach_of pb = None.
Proof.
  unfold breach_of. rewrite periods_of_are. apply (first_breach_none pb _ 0). intros t T. unfold breach.
  destruct Model as (Regular & Bulk & Fixed & Terms), Formed as (? & _ & Costs).
  replace (max_order (P (S t))) with UNBOUNDED
    by (cbn [period_at period_after max_order]; rewrite (proj2 (proj2 (Terms _))); now branch_on_if).
  rewrite Z.eqb_refl. destruct (Nat.le_gt_cases (S t) (Spec.lead_time pb)) as [(-> & _)%closed_period|]; auto.
  destruct (paper_period t) as (-> & ->); [lia|].
  destruct (Nat.le_gt_cases t (Spec.lead_time pb)) as [(-> & _)%closed_period|].
  { now destruct (1 <? Z.max _ _). }
  destruct t as [|t]; [lia|]. destruct (paper_period t) as (-> & ->); [lia|].
  destruct (period_fields pb t) as (_ & _ & -> & _).
  replace (Spec.placed pb (S (S t))) with (S (Spec.placed pb (S t))) by (unfold Spec.placed; lia).
  set (placed := Spec.placed pb (S t)). assert (Placed : (1 <= placed)%nat)
    by (unfold placed, Spec.placed; lia).
  specialize (Regular _ Placed). specialize (Bulk _ Placed). specialize (Fixed _ Placed).
  destruct (Costs (S t)) as (_ & _ & _ & ? & _); [lia|]. clear Terms Costs. unfold regular_price.
  destruct (1 <? Z.max _ _); cbn [tl hd is_empty negb andb xorb quantity price]; rewrite Z.eqb_refl;
    rewrite !(proj2 (Z.ltb_ge _ _)) by nia; reflexivity.
Qed.
End Problem.
