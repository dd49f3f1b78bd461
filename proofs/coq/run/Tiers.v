(** The tiers of a period price every order as the specification does (Lemma 2). *)
From LotSizing Require Premises.
From LotSizing Require Export Terms.

Notation LIMIT := Premises.LIMIT.

Lemma limit_is_half : 1 <= LIMIT /\ UNBOUNDED = 2 * LIMIT.
Proof. split; vm_compute; congruence. Qed.
Global Opaque Premises.LIMIT.

Lemma never_exceeds amount : exceeds amount UNBOUNDED = false.
Proof. unfold exceeds. now rewrite Z.eqb_refl. Qed.

Lemma crossing_within gap step : 1 <= step -> gap <= LIMIT -> crossing gap step <= LIMIT.
Proof. intros. pose proof limit_is_half. apply crossing_le; nia. Qed.

(** The price a step of an order of [x] steps, if it is allowed. *)
Fixpoint rate (chain : list tier) (x : Z) : option Z :=
  match chain with [] => None | t :: below => if quantity t <=? x then Some (price t) else rate below x end.

Lemma ladder_price_is_a_cost rungs : forall q p, Spec.is_ladder q p rungs ->
  0 <= p /\ forall base x, 0 <= base -> 0 <= Spec.unit_price base rungs x.
Proof.
  induction rungs as [|[q' p'] rungs IH]; cbn; auto. intros q p (_ & ? & (? & Higher)%IH).
  split; [lia|]. intros. apply Higher. now branch_on_if.
Qed.

Section Chain.
Variables (step shift least : Z).
Hypothesis Step : 1 <= step.

(** The top tier is the cheapest, and no tier allows an order below [least]. *)
Definition descends (top : tier) (below : list tier) :=
  Forall (fun t => least <= quantity t <= LIMIT /\ price top <= price t) (top :: below).

Lemma tiers_loop_prices rungs : forall top below q p top' below',
  Spec.is_ladder q p rungs -> Forall (fun rung => Spec.break_quantity rung <= LIMIT) rungs ->
  price top = p * step - shift -> quantity top <= Z.max least (crossing q step) -> descends top below ->
  tiers_loop step least UNBOUNDED shift rungs top below = (top', below') ->
  descends top' below' /\ 0 <= price top' + shift /\
  forall x each, least <= x -> rate (top :: below) x = Some (each * step - shift) ->
    rate (top' :: below') x = Some (Spec.unit_price each rungs (x * step) * step - shift).
Proof.
  induction rungs as [|[q' p'] rungs IH]; intros top below q p top' below'; cbn [Spec.is_ladder tiers_loop].
  { intros ? _ ? _ ? [= <- <-]. splits; auto. nia. }
  intros (? & ? & Ladder) (Small & Limits)%Forall_cons_iff Price Top Descends. cbn in Small.
  apply (crossing_within _ step Step) in Small. pose proof limit_is_half.
  assert (Reached := fun x => crossing_le q' step x ltac:(lia)).
  assert (crossing q step <= crossing q' step)
    by (apply crossing_le; [|pose proof (Reached (crossing q' step))]; lia).
  assert (p' * step <= p * step) by nia. pose proof Descends as (? & Below)%Forall_cons_iff.
  rewrite never_exceeds. branch_on_if; intros Loop; apply (IH _ _ q' p') in Loop as (? & ? & Rate); auto;
    try (cbn; lia).
  1, 3: splits; auto; intros x each ? Old; specialize (Reached x); apply Rate; auto; revert Old;
    cbn [rate quantity price Spec.break_quantity Spec.break_price];
    repeat branch_on_if; auto; lia.
  all: constructor; [cbn; lia|]; (eapply Forall_impl; [|eassumption]); cbn; lia.
Qed.

Lemma rate_below_least top below x : descends top below -> x < least -> rate (top :: below) x = None.
Proof. unfold descends. induction 1; auto. intros. cbn. branch_on_if; auto; lia. Qed.
End Chain.

Lemma tiers_at_prices pb t shift : let step := Spec.order_multiple pb in
  1 <= step -> Spec.is_ladder 0 (Spec.price pb t) (Spec.breaks pb t) -> Spec.min_order pb t <= LIMIT ->
  Forall (fun rung => Spec.break_quantity rung <= LIMIT) (Spec.breaks pb t) ->
  exists top below, tiers_at pb t UNBOUNDED shift = top :: below /\ descends 1 top below /\
    0 <= price top + shift /\
    forall x, rate (top :: below) x =
      if (0 <? x) && (Spec.min_order pb t <=? x * step)
      then Some (Spec.unit_price (Spec.price pb t) (Spec.breaks pb t) (x * step) * step - shift) else None.
Proof.
  intros step Step Ladder Small%(crossing_within _ step Step) Limits. pose proof limit_is_half.
  unfold tiers_at. fold step. rewrite never_exceeds. set (least := Z.max 1 _).
  destruct (tiers_loop _ _ _ _ _ _) as (top, below) eqn:Loop.
  eapply (tiers_loop_prices step shift least) in Loop as (Descends & ? & Rate); eauto;
    [|cbn; lia|constructor; cbn; auto; lia].
  exists top, below. splits; auto.
  - eapply Forall_impl; [|exact Descends]. cbn. lia.
  - intros x. pose proof (crossing_le (Spec.min_order pb t) step x). branch_on_if.
    + apply Rate; [lia|]. cbn. branch_on_if; auto; lia.
    + eapply rate_below_least; eauto; lia.
Qed.

(** What [breach] leaves: one tier, or a break above a tier with no minimum. *)
Lemma buys_by_rate before p top below x c : breach before p = None -> tiers p = top :: below ->
  descends 1 top below ->
  (buys p x c <-> x = 0 /\ 0 <= c \/ exists each, rate (top :: below) x = Some each /\ K p + each * x <= c).
Proof.
  unfold breach, buys, is_open, has_regular, regular_of, regular_price, bulk_of, descends.
  intros Breach Tiers.
  revert Breach. rewrite Tiers, Forall_cons_iff. branch_on_if; [easy|]. assert (top :: below <> []) by easy.
  destruct below as [|regular [|]]; cbn [tl hd is_empty negb andb rate]; [intros _ _| |easy].
  - branch_on_if; split.
    + intros [|[(_ & ?)|[]]]; [auto|eauto with zarith|easy].
    + intros [|(? & [= <-] & ?)]; auto. right; left. splits; auto; lia.
    + intros [|[(_ & ?)|[]]]; [auto|lia|easy].
    + intros [|(? & [=] & ?)]; auto.
  - destruct (Z.ltb_spec 1 (quantity regular)); [easy|]. intros _ (? & Regular%Forall_inv). cbn in Regular.
    assert ([regular] <> []) by easy. split.
    + intros [|[(_ & ?)|(_ & ?)]]; auto; right; repeat branch_on_if; try lia; eexists;
        (split; [reflexivity|nia]).
    + intros [|(each & Rate & ?)]; auto. revert Rate. repeat branch_on_if; intros [= <-]; right; [left|right];
        splits; auto; lia.
Qed.

Lemma breach_allows_no_maximum before p : breach before p = None -> max_order p = UNBOUNDED.
Proof. unfold breach. destruct (Z.eqb_spec (max_order p) UNBOUNDED); easy. Qed.

Lemma no_breach_follows before p : breach before p = None -> floor before <= floor p ->
  (is_open before -> is_open p) -> follows before p.
Proof.
  intros Breach ? Opens. split; auto. intros Open. specialize (Opens Open). split; auto.
  revert Breach Open Opens.
  unfold breach, is_open, has_regular, regular_of, regular_price, bulk_of.
  destruct (tiers p) as [|bulk below], (tiers before) as [|earlier under]; try easy. intros Breach _ _.
  revert Breach.
  repeat (match goal with |- (if ?test then _ else _) = _ -> _ => destruct test eqn:?; [discriminate|] end).
  intros _. destruct below, under; cbn [is_empty hd tl xorb negb andb] in *; try lia; (split; [easy|lia]).
Qed.
