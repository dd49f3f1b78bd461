(** Plans as walks on levels, and the invariant O, C and L over the periods of a run. *)
From LotSizing Require Export Station.

(** What the method needs of periods 0..n. *)
Record suitable (P : nat -> period) (n : nat) : Prop := {
  numbered : forall t, number (P t) = t;
  opens_at_zero : floor (P 0%nat) = 0 /\ ceiling (P 0%nat) = 0;
  each_is_sane : forall t, (t <= n)%nat -> sane (P t);
  each_follows : forall t, (t < n)%nat -> follows (P t) (P (S t)) }.

Section Periods.
Variable P : nat -> period.

(** The arrivals [x] keep every floor and ceiling up to period [t], and end at level [y] for at most [c]. *)
Fixpoint walks (x : nat -> Z) (t : nat) (y c : Z) : Prop :=
  match t with
  | O => y = 0 /\ 0 <= c
  | S r => floor (P t) <= y <= ceiling (P t) /\ exists d, walks x r (y - x t) d /\ buys (P t) (x t) (c - d)
  end.

(** The true states. *)
Definition reach (t : nat) (y c : Z) := exists x, walks x t y c.

Lemma walks_alike x x' t : (forall j, (j <= t)%nat -> x' j = x j) -> forall y c, walks x t y c ->
  walks x' t y c.
Proof.
  induction t as [|t IH]; cbn; auto. intros Same y c (? & d & ? & ?). rewrite Same by lia. split; eauto 6.
Qed.

Lemma reach_step t u d y c : reach t u d -> buys (P (S t)) (y - u) (c - d) ->
  floor (P (S t)) <= y <= ceiling (P (S t)) -> reach (S t) y c.
Proof.
  intros (x & W) ? ?. exists (fun j => if (j <=? t)%nat then x j else y - u). cbn [walks].
  destruct (Nat.leb_spec (S t) t); [lia|]. split; auto. exists d. split; auto.
  replace (y - (y - u)) with u by lia. apply (walks_alike x); auto. intros j ?. branch_on_if; lia.
Qed.

Definition fits (first last : nat) (low high : Z) :=
  forall j, (first <= j <= last)%nat -> floor (P j) <= low /\ high <= ceiling (P j).

Lemma walks_idle x r t y c : (r <= t)%nat -> walks x r y c -> fits r t y y ->
  (forall j, (r < j <= t)%nat -> x j = 0) -> walks x t y c.
Proof.
  induction 1 as [|t ? IH]; auto. intros W Fits Idle. cbn. rewrite Idle, Z.sub_0_r by lia.
  split; [apply Fits; lia|]. exists c. split; [|left; lia].
  apply IH; auto; intros j ?; [apply Fits|apply Idle]; lia.
Qed.

Lemma reach_idle r t y c : (r <= t)%nat -> reach r y c -> fits r t y y -> reach t y c.
Proof.
  induction 1 as [|t ? IH]; auto. intros R Fits.
  apply (reach_step t y c); [apply IH; auto; intros j ?|left|]; try apply Fits; lia.
Qed.

(** Invariant O. [held r f] says that the frontier of period [r] was [f]. *)
Definition origin (held : nat -> list segment -> Prop) (t : nat) (s : segment) :=
  (period_of s <= t)%nat /\ fits (period_of s) t (start s) (end_ s) /\
  match period_of s with
  | O => at_ s 0 = 0
  | S r => exists f, held r f /\ (forall y c, has f y c -> reach r y c) /\ fresh (P (S r)) f s
  end.

Record invariant (held : nat -> list segment -> Prop) (t : nat) (f lines : list segment) : Prop := {
  origins : forall s, In s (f ++ lines) -> origin held t s;
  cover : forall y c, reach t y c -> covers (P t) (f ++ lines) y c;
  lines_are_steep : lines_hold (P t) f lines }.

Lemma invariant_grows (held more : nat -> list segment -> Prop) t f lines :
  (forall r g, held r g -> more r g) -> invariant held t f lines -> invariant more t f lines.
Proof.
  intros Grows [Origins ? ?]. split; auto. intros s (? & ? & Order)%Origins. split; [|split]; auto.
  destruct (period_of s); auto. destruct Order as (g & ? & ?). eauto.
Qed.

Lemma fresh_buys p f s y : fresh p f s -> start s <= y -> exists d, has f (source s) d /\
  buys p (y - source s) (at_ s y - d).
Proof.
  intros (_ & _ & d & ? & ? & Kind) ?. exists d. split; auto. unfold at_.
  destruct Kind as [(? & E & ?)|(? & E & ?)]; right; [left|right]; rewrite <- E; splits; auto; lia.
Qed.

Lemma fits_within r t low high y : fits r t low high -> low <= y <= high -> fits r t y y.
Proof. intros Fits ? j ?%Fits. lia. Qed.

Variable n : nat.
Hypothesis Suitable : suitable P n.

Lemma later_follows r t : (r <= t)%nat -> (t <= n)%nat -> follows (P r) (P t).
Proof.
  induction 1 as [|t ? IH]; intros; [apply follows_refl|].
  eapply follows_trans; [apply IH|apply Suitable]; lia.
Qed.

Lemma opening_is_one_level held t s : origin held t s -> period_of s = 0%nat -> 0 <= start s /\ end_ s <= 0.
Proof. intros (_ & Fits & _) ?. pose proof (Fits 0%nat). pose proof (opens_at_zero _ _ Suitable). lia. Qed.

Lemma kept_is_true held t f lines y c : invariant held t f lines -> has (f ++ lines) y c -> reach t y c.
Proof.
  intros Inv (s & Origin%(origins _ _ _ _ Inv) & Y & <-). pose proof (opening_is_one_level _ _ _ Origin).
  destruct Origin as (? & Fits & Order). apply (reach_idle (period_of s)); eauto using fits_within.
  destruct (period_of s) as [|r].
  - replace y with 0 by lia. exists (fun _ => 0). cbn. lia.
  - destruct Order as (g & _ & Real & Fresh). destruct (fresh_buys _ _ _ y Fresh) as (d & ?%Real & ?); [lia|].
    eapply reach_step; eauto. specialize (Fits (S r)). lia.
Qed.

Lemma slopes_are_prices held t later s : origin held t s -> (t <= later <= n)%nat -> start s < end_ s ->
  is_open (P later) /\ p2 (P later) <= slope s.
Proof.
  intros Origin ? ?. pose proof (opening_is_one_level _ _ _ Origin). destruct Origin as (? & _ & Order).
  destruct (period_of s) as [|r]; [lia|].
  destruct Order as (g & _ & _ & _ & _ & d & _ & _ & Kind).
  destruct (each_is_sane _ _ Suitable (S r)) as [_ ? _ _ _]; [lia|].
  destruct (later_follows (S r) later) as [_ (? & _ & ?)]; [lia..| |].
  - destruct Kind as [(? & _)|(? & _)]; auto using regular_is_open.
  - split; auto. destruct Kind as [(_ & ?)|(_ & ?)]; lia.
Qed.

(** A kept order, cut down to end at [y], is still a bulk order and still feasible. *)
Lemma kept_order_shrinks held t s z y : origin held t s -> (t < n)%nat -> start s <= z <= end_ s ->
  floor (P t) + Q (P (S t)) <= y -> floor (P (S t)) <= y <= z -> z <= ceiling (P (S t)) ->
  reach (S t) y (at_ s z - p2 (P (S t)) * (z - y)).
Proof.
  intros Origin ? ? ? ? ?. pose proof (opening_is_one_level _ _ _ Origin).
  destruct Origin as (? & Fits & Order).
  destruct (later_follows (period_of s) t) as [? _]; [lia..|].
  assert (Fit : fits (period_of s) (S t) y y).
  { intros j ?. destruct (later_follows j (S t)) as [? _]; [lia..|].
    destruct (Nat.eq_dec j (S t)) as [->|]; [lia|]. specialize (Fits j). lia. }
  destruct (period_of s) as [|r].
  { destruct (each_is_sane _ _ Suitable (S t)) as [? _ _ _ _]; [lia|].
    pose proof (opens_at_zero _ _ Suitable). lia. }
  destruct Order as (g & _ & Real & _ & ? & d & Source%Real & Cost & Kind).
  destruct (each_is_sane _ _ Suitable (S r)) as [? ? _ _ _]; [lia|].
  assert (is_open (P (S r)) /\ p2 (P (S r)) <= slope s) as (Open & ?)
    by (destruct Kind as [(? & ?)|(?%regular_is_open & ?)]; split; auto; lia).
  destruct (later_follows (S r) (S t)) as [_ (_ & _ & ?)]; [lia|lia|auto|]. clear Kind.
  apply (reach_idle (S r)); auto. eapply reach_step; [exact Source| |apply Fit; lia].
  right; left. splits; auto; [lia|]. unfold at_. rewrite Cost.
  assert (0 <= (slope s - p2 (P (S r))) * (y - source s)) by (apply Z.mul_nonneg_nonneg; lia).
  assert (0 <= (slope s - p2 (P (S t))) * (z - y)) by (apply Z.mul_nonneg_nonneg; lia). lia.
Qed.

(** Lemma 6: the true states of a period are the kept states of the one before, and one order. *)
Theorem one_step_from_the_kept held t f lines y c : invariant held t f lines -> (t < n)%nat ->
  (reach (S t) y c <-> floor (P (S t)) <= y <= ceiling (P (S t)) /\ covers (P (S t)) (f ++ lines) y c).
Proof.
  intros Inv ?. assert (Sane : sane (P (S t))) by (apply Suitable; lia). split.
  - intros (x & ? & d & W & Buys). split; auto.
    destruct (cover _ _ _ _ Inv _ _ (ex_intro _ x W)) as (u & e & ? & Earlier).
    apply (covers_more _ _ (y - x (S t)) d); auto; [|eapply buys_weaken; eauto; lia].
    exists u, e. split; auto. eapply postponing; eauto. now apply Suitable.
  - intros (? & u & d & ? & ?). eapply reach_step; eauto using kept_is_true.
Qed.

Lemma invariant_is_ready held t f lines : invariant held t f lines -> (t < n)%nat ->
  ready (P t) (P (S t)) (reach (S t)) f lines.
Proof.
  intros Inv ?. pose proof (origins _ _ _ _ Inv) as Origins. split; try (apply Suitable; lia).
  - apply Inv.
  - intros y c (s & (? & Fits & _)%Origins & ? & _). specialize (Fits t). lia.
  - intros s ? ?. eapply (slopes_are_prices held t); auto with datatypes.
  - intros z d y (s & ? & ? & <-) ? ? ?. eapply kept_order_shrinks; eauto with datatypes.
  - intros y c. now apply (one_step_from_the_kept held).
Qed.

Lemma invariant_goes_on (held : nat -> list segment -> Prop) t f lines f' lines' :
  invariant held t f lines -> held t f -> leaves (P (S t)) (reach (S t)) f lines f' lines' ->
  invariant held (S t) f' lines'.
Proof.
  intros Inv Held [Made ? ?]. split; auto.
  intros s (? & ? & [Fresh|(w & W%(origins _ _ _ _ Inv) & Part)])%Made; unfold origin.
  - rewrite (proj1 Fresh), (numbered _ _ Suitable).
    splits; auto; [intros j ?; now replace j with (S t) by lia|].
    exists f. splits; auto. intros. eapply kept_is_true; eauto. apply has_app; auto.
  - destruct W as (? & Fits & Order). rewrite (part_at _ _ 0 Part).
    pose proof Part as (? & ? & _ & _ & -> & _). splits; auto.
    + intros j ?. destruct (Nat.eq_dec j (S t)) as [->|]; auto. specialize (Fits j). lia.
    + destruct (period_of w); auto. destruct Order as (g & ? & ? & ?). eauto using fresh_part.
Qed.

Lemma invariant_opens held : invariant held 0 [Segment 0 0 0 0 0 0] [].
Proof.
  pose proof (opens_at_zero _ _ Suitable). split; [| |apply no_lines_hold].
  - intros ? [<-|[]]. unfold origin. cbn. splits; auto. intros j ?. replace j with 0%nat; lia.
  - intros y c (x & -> & ?). apply (covers_has _ _ _ 0); auto. now apply has_single.
Qed.

(** Theorem C: every true state is matched, in real cost, by an anchor of the frontier. *)
Theorem an_anchor_is_cheapest held t f lines y c : invariant held t f lines -> (t <= n)%nat -> reach t y c ->
  exists s, In s f /\ real_cost (P t) (cost s) (start s) <= real_cost (P t) c y.
Proof.
  intros Inv ? (u & d & Has & Buys)%(cover _ _ _ _ Inv). assert (Sane : sane (P t)) by now apply Suitable.
  apply buys_is_a_cost in Buys; auto. destruct Sane as [_ ? _ Real _]. unfold real_cost.
  assert (exists v e, has f v e /\ e + holding (P t) * v <= d + holding (P t) * u)
    as (v & e & (s & I & ? & <-) & ?).
  { pose proof Has as (s & (? & Fits & _)%(origins _ _ _ _ Inv) & ? & _). specialize (Fits t).
    apply has_app in Has as [|(?%regular_is_open%Real & e & ? & ?)%(lines_are_steep _ _ _ _ Inv)];
      eauto with zarith.
    exists (floor (P t)), e. split; auto.
    assert (0 <= (p1 (P t) + holding (P t)) * (u - floor (P t))) by (apply Z.mul_nonneg_nonneg; lia). lia. }
  exists s. split; auto. unfold at_ in *. destruct (Z.eq_dec v (start s)) as [->|]; [lia|].
  destruct (slopes_are_prices held t t s) as (?%Real & ?); [apply Inv; auto with datatypes|lia..|].
  assert (0 <= (slope s + holding (P t)) * (v - start s)) by (apply Z.mul_nonneg_nonneg; lia). lia.
Qed.
End Periods.
