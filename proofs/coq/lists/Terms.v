(** The terms of a period, and covering (Lemmas 5 and 6). *)
From LotSizing Require Export Cuts.

Definition is_open (p : period) := tiers p <> [].
Definition has_regular (p : period) := tl (tiers p) <> [].
Definition bulk_of (p : period) : tier := hd (Tier 1 0) (tiers p).
Definition regular_of (p : period) : Z := regular_price (bulk_of p) (tl (tiers p)).

(** The paper's Q, p1 and p2, and the order cost. *)
Notation Q p := (quantity (bulk_of p)).
Notation p1 := regular_of.
Notation p2 p := (price (bulk_of p)).
Notation K := order_cost.

(** An order of [x] steps is allowed, and its stored cost is at most [c]. *)
Definition buys (p : period) (x c : Z) :=
  x = 0 /\ 0 <= c \/
  is_open p /\ Q p <= x /\ K p + p2 p * x <= c \/
  has_regular p /\ 0 < x /\ K p + p1 p * x <= c.

Record sane (p : period) : Prop := {
  break_is_positive : 1 <= Q p;
  bulk_is_cheaper : p2 p <= p1 p;
  order_cost_is_a_cost : 0 <= K p;
  real_price_is_a_cost : is_open p -> 0 <= p2 p + holding p;
  levels_are_bounded : floor p + Q p <= UNBOUNDED /\ ceiling p <= UNBOUNDED }.

(** Buying later never costs more. *)
Record follows (before p : period) : Prop := {
  floor_rises : floor before <= floor p;
  terms_improve : is_open before -> is_open p /\ (has_regular before <-> has_regular p) /\
    Q p = Q before /\ p1 p <= p1 before /\ p2 p <= p2 before /\ K p <= K before }.

(** The paper's own model: any amount can be had at [p1], with no order cost. *)
Definition smooth (p : period) := K p = 0 /\ (has_regular p \/ Q p = 1 /\ p1 p = p2 p).

Lemma regular_is_open p : has_regular p -> is_open p.
Proof. unfold has_regular, is_open. now destruct (tiers p). Qed.

Lemma follows_refl p : follows p p.
Proof. split; intuition lia. Qed.

Lemma follows_trans p q r : follows p q -> follows q r -> follows p r.
Proof. intros [? A] [? B]. split; [lia|]. intros ((? & ? & ?)%B & ? & ?)%A. splits; try lia; tauto. Qed.

Lemma buys_nonneg p x c : sane p -> buys p x c -> 0 <= x.
Proof. intros [] [|[|]]; lia. Qed.

Lemma buys_weaken p x c x' c' : buys p x c -> x' = x -> c <= c' -> buys p x' c'.
Proof. unfold buys. intros [|[|]] -> ?; [left|right; left|right; right]; intuition lia. Qed.

Lemma postponing before p x c : sane p -> follows before p -> buys before x c -> buys p x c.
Proof.
  intros [] [_ F] [|[((? & _ & ?)%F & ?)|(R & ?)]]; [now left|right; left|right; right].
  - splits; auto; nia.
  - destruct (F (regular_is_open _ R)) as (_ & ? & ?). splits; [tauto|nia..].
Qed.

Lemma merging p x c z d : sane p -> buys p x c -> buys p z d -> buys p (x + z) (c + d).
Proof.
  intros [? ? ? _ _] X Z. pose proof X as [|X']; [eapply buys_weaken; [exact Z|lia..]|].
  pose proof Z as [|Z']; [eapply buys_weaken; [exact X|lia..]|]. clear X Z. right.
  destruct X' as [(? & ?)|(? & ?)], Z' as [(? & ?)|(? & ?)]; [left|left|left|right]; splits; auto; nia.
Qed.

Lemma enlarging p x c z : sane p -> has_regular p -> buys p x c -> 0 < x -> 0 <= z ->
  buys p (x + z) (c + p1 p * z).
Proof. intros [] ? [|[(? & ?)|(? & ?)]] ? ?; [lia|right; left|right; right]; splits; auto; nia. Qed.

Lemma smooth_buys p x : is_open p -> smooth p -> 0 <= x -> buys p x (p1 p * x).
Proof.
  intros ? (? & S) ?. destruct (Z.eq_dec x 0) as [->|]; [left; lia|right].
  destruct S as [|(? & ->)]; [right|left]; splits; auto; lia.
Qed.

Lemma buys_is_a_cost p x c : sane p -> buys p x c -> 0 <= c + holding p * x.
Proof.
  intros [? ? ? R _] [(-> & ?)|[(?%R & ?)|(?%regular_is_open%R & ?)]]; nia.
Qed.

(** One more order takes a state of the list to level [y], for at most [c] in all. *)
Definition covers (p : period) (l : list segment) (y c : Z) :=
  exists u d, has l u d /\ buys p (y - u) (c - d).

Lemma covers_has p l y d c : has l y d -> d <= c -> covers p l y c.
Proof. exists y, d. split; auto. left. lia. Qed.

Lemma covers_more p l u d y c : sane p -> covers p l u d -> buys p (y - u) (c - d) -> covers p l y c.
Proof.
  intros S (v & e & ? & A) B. exists v, e. split; auto.
  eapply buys_weaken; [exact (merging _ _ _ _ _ S A B)|lia..].
Qed.

Lemma covers_weaken p l y c d : covers p l y c -> c <= d -> covers p l y d.
Proof. intros (u & e & ? & B) ?. exists u, e. split; auto. eapply buys_weaken; eauto; lia. Qed.

Lemma covering_is_transitive p l r y c : sane p ->
  covers p l y c -> (forall u d, has l u d -> u <= y -> covers p r u d) -> covers p r y c.
Proof.
  intros S (u & d & Has & B) H. pose proof (buys_nonneg _ _ _ S B). eapply covers_more; eauto with zarith.
Qed.

Lemma covers_app p l r y c : covers p (l ++ r) y c <-> covers p l y c \/ covers p r y c.
Proof.
  unfold covers. setoid_rewrite has_app.
  split; [intros (u & d & [|] & ?)|intros [(u & d & ? & ?)|(u & d & ? & ?)]]; eauto.
Qed.
