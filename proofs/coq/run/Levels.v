(** The plans of the specification are the walks on levels (Lemmas 2 and 3). *)
From LotSizing Require Export Tiers Invariant.
From LotSizing Require Import Fast.

Section Problem.
Variable pb : Spec.problem.
Notation n := (Spec.periods pb).
Notation step := (Spec.order_multiple pb).

Fixpoint period_at (t : nat) : period :=
  match t with O => opening_period pb | S before => period_after pb (period_at before) end.
Notation P := period_at.

Lemma number_at t : number (P t) = t.
Proof. induction t; cbn; auto. Qed.

Lemma periods_after_are count : forall t, periods_after pb (P t) count = map P (seq (S t) count).
Proof. induction count as [|count IH]; intros t; cbn [periods_after seq map]; auto. now rewrite <- IH. Qed.

Lemma periods_of_are : periods_of pb = map P (seq 1 n).
Proof. apply (periods_after_are n 0). Qed.

Lemma first_breach_none count : forall t, first_breach (P t) (map P (seq (S t) count)) = None <->
  forall j, (t <= j < t + count)%nat -> breach (P j) (P (S j)) = None.
Proof.
  induction count as [|count IH]; intros t; cbn [seq map first_breach]; [split; auto; lia|].
  destruct (breach (P t) (P (S t))) eqn:Breach; [split; [easy|]; intros All; rewrite All in Breach;
    easy || lia|].
  rewrite IH. split; intros All j ?; [destruct (Nat.eq_dec j t) as [->|]; auto|]; apply All; lia.
Qed.

Lemma consumed_at t : consumed (P t) = - Spec.stock pb (fun _ => 0) t.
Proof. induction t; cbn; rewrite ?number_at; lia. Qed.

(** The fields of a period, one equation each. *)
Lemma period_fields t : let p := P (S t) in
  consumed p = consumed (P t) + Spec.demand pb (S t) - Spec.receipts pb (S t) /\
  floor p = Z.max (floor (P t)) (crossing (consumed p + Spec.safety_stock pb (S t)) step) /\
  holding p = holding (P t) + Spec.holding_cost pb (S t) * step /\
  offset p = offset (P t) + Spec.holding_cost pb (S t) * consumed p.
Proof. cbn. now rewrite number_at. Qed.

Lemma ceiling_at t : ceiling (P (S t)) =
  match Spec.capacity pb (S t) with None => UNBOUNDED | Some b =>
    let room := match Spec.capacity_mode pb with Spec.Hard => b - Spec.demand pb (S t) | Spec.End => b end in
    (consumed (P (S t)) + room) / step
  end.
Proof. cbn. now rewrite number_at. Qed.

Hypothesis Premises : Premises.premises pb.

Lemma step_is_positive : 1 <= step.
Proof. apply Premises. Qed.

Lemma no_breach t : (t < n)%nat -> breach (P t) (P (S t)) = None.
Proof.
  intros. apply (first_breach_none n 0); [|lia]. rewrite <- periods_of_are. apply Premises.
Qed.

Lemma closed_period t : (t <= Spec.lead_time pb)%nat -> tiers (P t) = [] /\ K (P t) = 0.
Proof. destruct t; auto. intros. cbn -[Nat.leb]. rewrite number_at. branch_on_if; auto; lia. Qed.

Lemma open_period t : (Spec.lead_time pb <= t < n)%nat -> let placed := Spec.placed pb (S t) in
  Spec.max_order pb placed = None /\ K (P (S t)) = Spec.order_cost pb placed /\ 0 <= K (P (S t)) /\
  exists top below, tiers (P (S t)) = top :: below /\ descends 1 top below /\
    0 <= price top + holding (P t) /\
    forall x, rate (top :: below) x =
      if (0 <? x) && (Spec.min_order pb placed <=? x * step)
      then Some (Spec.unit_price (Spec.price pb placed) (Spec.breaks pb placed) (x * step) * step - holding
        (P t))
      else None.
Proof.
  intros ? placed. pose proof (breach_allows_no_maximum _ _ (no_breach t ltac:(lia))) as Most. revert Most.
  destruct Premises as ((Step & _ & Formed) & Limits & _).
  destruct (Formed placed) as (_ & _ & ? & _ & _ & ?), (Limits placed) as (_ & ? & Small & _ & ?);
    try (unfold placed, Spec.placed; lia).
  cbn [period_at period_after max_order tiers order_cost]. rewrite number_at. fold placed.
  destruct (Nat.leb_spec (S t) (Spec.lead_time pb)); [lia|]. destruct (Spec.max_order pb placed) as [most|].
  - specialize (Small _ eq_refl). pose proof limit_is_half. pose proof (div_ge most step UNBOUNDED). nia.
  - intros _. splits; auto. now apply tiers_at_prices.
Qed.

Lemma open_iff t : (t <= n)%nat -> (is_open (P t) <-> (Spec.lead_time pb < t)%nat).
Proof.
  intros. unfold is_open. destruct (Nat.le_gt_cases t (Spec.lead_time pb)) as [Closed|].
  - rewrite (proj1 (closed_period t Closed)). split; [easy|lia].
  - destruct t as [|t]; [lia|]. now destruct (open_period t) as (_ & _ & _ & ? & ? & -> & _); [lia|].
Qed.

Lemma floor_is_within t : (t <= n)%nat -> 0 <= floor (P t) <= LIMIT.
Proof.
  pose proof limit_is_half. induction t as [|t IH]; intros; [cbn; lia|].
  destruct (period_fields t) as (_ & -> & _).
  destruct Premises as (_ & Limits & _), (Limits (S t)) as (? & _); [lia|]. rewrite consumed_at.
  pose proof (crossing_within (- Spec.stock pb
    (fun _ => 0) (S t) + Spec.safety_stock pb (S t)) _ step_is_positive). lia.
Qed.

Lemma ceiling_is_within t : (t <= n)%nat -> ceiling (P t) <= UNBOUNDED.
Proof.
  pose proof limit_is_half. pose proof step_is_positive. destruct t as [|t]; intros; [cbn; lia|].
  destruct Premises as ((_ & _ & Formed) & Limits & _).
  destruct (Formed (S t)) as (? & _ & _ & _ & ? & _), (Limits (S t)) as (? & _ & _ & Room & _); try lia.
  pose proof (consumed_at (S t)). rewrite ceiling_at. destruct (Spec.capacity pb (S t)); [|lia].
  specialize (Room _ eq_refl). assert (UNBOUNDED * 1 <= UNBOUNDED * step)
    by (apply Z.mul_le_mono_nonneg_l; lia).
  apply Z.div_le_upper_bound; [|destruct (Spec.capacity_mode pb)]; lia.
Qed.

Lemma holding_cost_is_a_cost t : (t < n)%nat -> 0 <= Spec.holding_cost pb (S t).
Proof. intros. apply Premises. lia. Qed.

Lemma period_is_sane t : (t <= n)%nat -> sane (P t) /\ Q (P t) <= LIMIT.
Proof.
  intros T. pose proof (floor_is_within t T). pose proof (ceiling_is_within t T). pose proof limit_is_half.
  destruct (Nat.le_gt_cases t (Spec.lead_time pb)) as [(Tiers & ?)%closed_period|].
  { split; [split|]; unfold is_open, regular_of, bulk_of; rewrite ?Tiers; cbn; lia || congruence. }
  destruct t as [|t]; [lia|].
  destruct (open_period t) as (_ & _ & ? & top & below & Tiers & Descends & ? & _); [lia|].
  apply Forall_cons_iff in Descends as (? & Below). destruct (period_fields t) as (_ & _ & Holding & _).
  pose proof (holding_cost_is_a_cost t T). pose proof step_is_positive.
  split; [split|]; unfold regular_of, regular_price, bulk_of; rewrite ?Tiers; cbn [hd tl]; try lia.
  destruct Below; cbn; lia.
Qed.

Theorem periods_are_suitable : suitable P n.
Proof.
  split; [apply number_at|easy|apply period_is_sane|]. intros t T.
  apply no_breach_follows; [now apply no_breach| |].
  - destruct (period_fields t) as (_ & -> & _). lia.
  - rewrite !open_iff; lia.
Qed.

Lemma paper_periods_are_smooth : has_lumpy_stations pb = false -> forall t, (t <= n)%nat -> is_open (P t) ->
  smooth (P t).
Proof.
  unfold has_lumpy_stations. intros Lumpy t T ?%open_iff; auto. set (first := S (Spec.lead_time pb)).
  rewrite periods_of_are, (map_nth_error P _ _ (d := first)) in Lumpy
    by (rewrite (nth_error_nth' _ 0%nat), seq_nth; rewrite ?seq_length; auto; lia).
  assert (Open : is_open (P first)) by (apply open_iff; lia).
  destruct (later_follows P n periods_are_suitable first t) as [_ (_ & Same & ? & _ & _ & ?)]; auto.
  destruct (period_is_sane t T) as ([? _ ? _ _] & _). unfold is_lumpy in Lumpy. split; [lia|].
  revert Lumpy Open Same. generalize dependent (P first). generalize dependent (P t). clear.
  intros p ? ? first.
  unfold is_open, has_regular, regular_of, regular_price, bulk_of in *.
  destruct (tiers first) as [|top [|]]; cbn [hd tl]; intros; [easy| |left; now apply Same].
  destruct (tl (tiers p)); [right; cbn; lia|now left].
Qed.

Lemma buys_iff t x c : (t < n)%nat -> (buys (P (S t)) x c <->
  Spec.may_deliver pb (S t) (x * step) /\
    Spec.bill pb (Spec.placed pb (S t)) (x * step) - holding (P t) * x <= c).
Proof.
  intros T. pose proof step_is_positive. unfold Spec.may_deliver, Spec.bill.
  assert ((x * step = 0 <-> x = 0) /\ (0 < x * step <-> 0 < x)) as (Zero & Positive) by nia.
  assert (Nothing : x = 0 -> holding (P t) * x = 0) by (intros ->; lia).
  destruct (Nat.le_gt_cases (S t) (Spec.lead_time pb)).
  { assert (~ is_open (P (S t))) by (rewrite open_iff; lia). split.
    - intros [|[|(?%regular_is_open & _)]]; try tauto. split; [left|branch_on_if]; lia.
    - intros ([?|(? & _)] & Bill); [left; revert Bill; branch_on_if|]; lia. }
  destruct (open_period t) as (-> & Fixed & _ & top & below & Tiers & Descends & _ & Rate); [lia|].
  rewrite (buys_by_rate _ _ _ _ x c (no_breach t T) Tiers Descends), Rate, Fixed. clear Rate. split.
  - intros [|(each & Rate & ?)]; [split; [left|branch_on_if]; lia|]. revert Rate. branch_on_if; intros [= <-].
    split; [right; splits; [lia|lia|now exists x|lia|exact I]|branch_on_if; lia].
  - destruct (Z.eqb_spec (x * step) 0); [lia|]. intros ([|(_ & ? & _ & ? & _)] & ?); [easy|right].
    branch_on_if; [|lia]. eexists. split; [reflexivity|lia].
Qed.

Lemma bill_is_a_cost t amount : (t < n)%nat -> Spec.may_deliver pb (S t) amount ->
  0 <= amount /\ 0 <= Spec.bill pb (Spec.placed pb (S t)) amount.
Proof.
  intros ? [->|(? & ? & _)]; [easy|]. unfold Spec.bill. branch_on_if; [lia|].
  destruct Premises as ((_ & _ & Formed) & _).
  destruct (Formed (Spec.placed pb (S t))) as (_ & _ & ? & _ & _ & (Base & Price)%ladder_price_is_a_cost);
    [unfold Spec.placed; lia|].
  specialize (Price _ amount Base). nia.
Qed.

(** Floor and ceiling say what safety stock and capacity do, but for the level [UNBOUNDED]. *)
Lemma holds_iff t y : floor (P t) <= y ->
  (floor (P (S t)) <= y <= ceiling (P (S t)) <->
   Spec.may_hold pb (S t) (y * step - consumed (P (S t))) /\ (Spec.capacity pb (S t) = None ->
     y <= UNBOUNDED)).
Proof.
  intros. pose proof step_is_positive. destruct (period_fields t) as (Used & -> & _).
  pose proof (crossing_le (consumed (P (S t)) + Spec.safety_stock pb (S t)) step y ltac:(lia)).
  rewrite ceiling_at. unfold Spec.may_hold, Spec.at_most. destruct (Spec.capacity pb (S t)).
  - rewrite div_ge by lia.
    destruct (Spec.capacity_mode pb); (split; [intros; split; [lia|easy]|intros (? & _); lia]).
  - split; [intros; splits; auto; lia|]. intros ((? & _) & Top). specialize (Top eq_refl). lia.
Qed.

Lemma feasible_step x t : Spec.feasible pb x (S t) <->
  Spec.feasible pb x t /\ Spec.may_deliver pb (S t) (x (S t)) /\
    Spec.may_hold pb (S t) (Spec.stock pb x (S t)).
Proof.
  split; [intros F; split; [intros j ?|]; apply F; lia|]. intros (F & ?) j ?.
  destruct (Nat.eq_dec j (S t)) as [->|]; auto. apply F. lia.
Qed.

Lemma walks_above_floor x t y c : walks P x t y c -> floor (P t) <= y.
Proof. destruct t; intros (? & _); cbn in *; lia. Qed.

Theorem walk_is_a_plan x t : (t <= n)%nat -> forall y c, walks P x t y c ->
  Spec.feasible pb (in_units pb x) t /\ Spec.stock pb (in_units pb x) t = y * step - consumed (P t) /\
  Spec.total_cost pb (in_units pb x) t <= real_cost (P t) c y.
Proof.
  induction t as [|t IH]; intros T y c.
  { intros (-> & ?). unfold real_cost. cbn. splits; [intros ? ?|..]; lia. }
  intros (Fits & d & Walks & Buys). pose proof (walks_above_floor _ _ _ _ Walks).
  pose proof (buys_nonneg _ _ _ (proj1 (period_is_sane _ T)) Buys). apply buys_iff in Buys as (? & ?); auto.
  apply IH in Walks as (? & Stock & Cost); [|lia]. apply holds_iff in Fits as (? & _); [|lia].
  destruct (period_fields t) as (Used & _ & Holding & Offset).
  assert (Left : Spec.stock pb (in_units pb x) (S t) = y * step - consumed (P (S t)))
    by (cbn [Spec.stock]; rewrite Stock; unfold in_units; lia).
  cbn [Spec.total_cost]. rewrite feasible_step, Left. splits; auto.
  unfold real_cost in *. rewrite Holding, Offset. change (in_units pb x (S t)) with (x (S t) * step). lia.
Qed.

(** An order can be cut down to what is needed, or to the break if it had reached that. *)
Lemma buys_less p x c need : sane p -> buys p x c -> 0 < need <= x -> exists x' c',
  need <= x' <= x /\ x' <= need + Q p /\ buys p x' c' /\ c' + holding p * x' <= c + holding p * x.
Proof.
  intros [? ? _ Real _] [|[(Open & ?)|(Regular & ?)]] ?; [lia|..].
  - specialize (Real Open). set (x' := Z.max need (Q p)). assert (x' <= x) by lia.
    exists x', (K p + p2 p * x'). splits; try lia; [right; left; splits; auto; lia|clearbody x'; nia].
  - specialize (Real (regular_is_open _ Regular)). exists need, (K p + p1 p * need).
    splits; try lia; [right; right; splits; auto; lia|nia].
Qed.

(** A plan is matched by a walk that stops buying once it has [goal], so [UNBOUNDED] is never in its way. *)
Theorem plan_is_a_walk x goal t : (t <= n)%nat -> floor (P t) <= goal <= LIMIT -> Spec.feasible pb x t ->
  exists level y c, Spec.stock pb x t = level * step - consumed (P t) /\ reach P t y c /\
    Z.min level goal <= y <= level /\ y <= UNBOUNDED /\ real_cost (P t) c y <= Spec.total_cost pb x t.
Proof.
  pose proof limit_is_half. pose proof step_is_positive. induction t as [|t IH]; intros T Goal.
  { intros _. exists 0, 0, 0. unfold real_cost. cbn. splits; try lia. exists x. cbn. lia. }
  intros (Before & Delivers & Holds)%feasible_step.
  destruct (period_fields t) as (Used & Floor & Holding & Offset).
  destruct IH as (level & y & c & Stock & Reach & ? & ? & Cost); auto; try lia.
  destruct (bill_is_a_cost t _ T Delivers) as (? & ?), (period_is_sane _ T) as (Sane & ?).
  assert (exists steps, x (S t) = steps * step) as (steps & Steps)
    by (destruct Delivers as [|(_ & _ & ? & _)]; auto; exists 0; lia).
  assert (0 <= steps) by nia. pose proof (holding_cost_is_a_cost t T).
  assert (0 <= Spec.holding_cost pb (S t) * step * steps) by (repeat apply Z.mul_nonneg_nonneg; lia).
  assert (Left : Spec.stock pb x (S t) = (level + steps) * step - consumed (P (S t)))
    by (cbn [Spec.stock]; lia).
  cbn [Spec.total_cost]. rewrite Left, Steps in *. set (paid := Spec.bill _ _ _) in *.
  assert (Buys : buys (P (S t)) steps (paid - holding (P t) * steps)) by (apply buys_iff; auto with zarith).
  assert (floor (P t) <= y) by (destruct Reach; eauto using walks_above_floor).
  assert (exists less d, buys (P (S t)) less d /\ 0 <= less <= steps /\
    Z.min (level + steps) goal <= y + less <= UNBOUNDED /\
    d + holding (P (S t)) * less <= paid + Spec.holding_cost pb (S t) * step * steps)
      as (less & d & ? & ? & ? & Cheaper).
  { destruct (Z.le_gt_cases goal y); [exists 0, 0; splits; [left|..]; lia|].
    destruct (Z.le_gt_cases (y + steps) goal); [exists steps; eexists; splits; [exact Buys|..]; lia|].
    destruct (buys_less _ _ _ (goal - y) Sane Buys) as (less & d & ? & ? & ? & Cheaper); [lia|].
    exists less, d. rewrite Holding in *. splits; auto; lia. }
  exists (level + steps), (y + less), (c + d). splits; auto; try lia.
  - eapply reach_step; [exact Reach|eapply buys_weaken; eauto; lia|].
    assert (Fits := proj2 (holds_iff t (y + less) ltac:(lia))). apply Fits. split; [|lia]. clear Fits.
    assert ((y + less) * step <= (level + steps) * step) by (apply Z.mul_le_mono_nonneg_r; lia).
    destruct Holds as (Safe & Room). split.
    + enough (crossing (consumed (P (S t)) + Spec.safety_stock pb (S t)) step <= y + less) as ?%crossing_le
        by lia.
      pose proof (crossing_le (consumed (P (S t)) + Spec.safety_stock pb (S t)) step (level + steps)). lia.
    + destruct (Spec.capacity pb (S t)), (Spec.capacity_mode pb); unfold Spec.at_most in *; lia.
  - assert (0 <= Spec.holding_cost pb (S t) * step * (level - y)) by (repeat apply Z.mul_nonneg_nonneg; lia).
    unfold real_cost in *. rewrite Holding, Offset in *. lia.
Qed.
End Problem.
