(** What the MV tests mean, and what a prune keeps (Lemmas 7 and 8 of stations.md). *)
From LotSizing Require Export Cuts.

Definition mv (kind : bool) (l r : segment) : Z := if kind then terminus_mv l r else regular_mv l r.

(** The key at price [p] of a level: buying on at [p] is cheapest from the least key. *)
Definition key (p : Z) (s : segment) (y : Z) : Z := at_ s y - p * y.

Lemma regular_mv_test l r p : start l < start r ->
  (p <= regular_mv l r <-> key p l (start l) <= key p r (start r)).
Proof. intros. unfold regular_mv, key, at_. rewrite div_ge; lia. Qed.

Lemma covering_price_sound u paid r p y : u < start r -> start r <= y <= end_ r ->
  p <= covering_price u paid r -> paid - p * u <= key p r y.
Proof.
  intros U Y. unfold covering_price, key.
  pose proof (div_ge (cost r - paid) (start r - u) p).
  pose proof (div_ge (at_ r (end_ r) - paid) (end_ r - u) p).
  assert (p <= slope r -> 0 <= (y - start r) * (slope r - p)) by (intros; apply Z.mul_nonneg_nonneg; lia).
  assert (slope r < p -> 0 <= (end_ r - y) * (p - slope r)) by (intros; apply Z.mul_nonneg_nonneg; lia).
  repeat branch_on_if; unfold at_ in *; lia.
Qed.

Lemma covering_price_exact u paid r p : u < start r <= end_ r -> end_ r <> UNBOUNDED ->
  covering_price u paid r < p -> key p r (start r) < paid - p * u \/ key p r (end_ r) < paid - p * u.
Proof.
  intros U Y. unfold covering_price, key.
  pose proof (div_ge (cost r - paid) (start r - u) p).
  pose proof (div_ge (at_ r (end_ r) - paid) (end_ r - u) p).
  repeat branch_on_if; unfold at_ in *; lia.
Qed.

(** A Terminus MV below the slope of [r] does not depend on where [r] ends. *)
Lemma low_terminus_mv_stays l r level : start l <= end_ l < start r -> start r <= end_ r ->
  terminus_mv l r < slope r -> terminus_mv l (clip r (start r) level) = terminus_mv l r.
Proof.
  intros L R. assert (Same : forall u paid, u < start r -> covering_price u paid r < slope r ->
    covering_price u paid (clip r (start r) level) = covering_price u paid r).
  { intros u paid ?. unfold covering_price. cbn [clip start cost slope].
    replace (at_ r (start r)) with (cost r) by (unfold at_; lia).
    pose proof (div_ge (cost r - paid) (start r - u) (slope r)).
    pose proof (div_ge (at_ r (end_ r) - paid) (end_ r - u) (slope r)).
    destruct (Z.leb_spec ((cost r - paid) / (start r - u)) (slope r)); auto.
    destruct (end_ r =? UNBOUNDED); unfold at_ in *; lia. }
  unfold terminus_mv. destruct (end_ l =? start l); intros; rewrite !Same; lia.
Qed.

(** Every level of [r] is matched by buying at [p] from a level of [l]. *)
Definition matches (p : Z) (l r : segment) :=
  forall y, start r <= y <= end_ r -> exists u, start l <= u <= end_ l /\ u <= y /\ key p l u <= key p r y.

Lemma terminus_mv_sound l r p : start l <= end_ l < start r -> p <= terminus_mv l r -> matches p l r.
Proof.
  intros O H y Y.
  pose proof (covering_price_sound (start l) (cost l) r p y).
  pose proof (covering_price_sound (end_ l) (at_ l (end_ l)) r p y).
  assert (p <= covering_price (start l) (cost l) r \/ p <= covering_price (end_ l) (at_ l (end_ l)) r) as [|]
    by (revert H; unfold terminus_mv; branch_on_if; lia);
    [exists (start l)|exists (end_ l)]; unfold key, at_ in *; lia.
Qed.

Definition least_key (p : Z) (s : segment) : Z := key p s (cheapest_level s (start s) (end_ s) p).

Lemma least_key_is_least p s y : start s <= y <= end_ s -> least_key p s <= key p s y.
Proof. unfold least_key, cheapest_level, key, at_. branch_on_if; nia. Qed.

Lemma terminus_mv_exact l r p : start l <= end_ l < start r -> start r <= end_ r -> end_ r <> UNBOUNDED ->
  terminus_mv l r < p -> least_key p r < least_key p l.
Proof.
  intros L R B. pose proof (least_key_is_least p r (start r)). pose proof (least_key_is_least p r (end_ r)).
  pose proof (covering_price_exact (start l) (cost l) r p).
  pose proof (covering_price_exact (end_ l) (at_ l (end_ l)) r p).
  unfold least_key at 2. unfold terminus_mv, cheapest_level, key at 1.
  destruct (Z.eqb_spec (end_ l) (start l)) as [E|]; [rewrite E|]; branch_on_if; unfold at_ in *; lia.
Qed.

(** No pair of neighbours has an MV of [p] or more. *)
Definition settled (kind : bool) (p : Z) (l : list segment) :=
  forall before s t after, l = before ++ s :: t :: after -> mv kind s t < p.

(** [pruned kind p l kept removed], for any order of the removals. *)
Inductive pruned (kind : bool) (p : Z) : list segment -> list segment -> list segment -> Prop :=
| prune_ends l : settled kind p l -> pruned kind p l l []
| prune_removes before s t after kept removed :
    p <= mv kind s t -> pruned kind p (before ++ s :: after) kept removed ->
    pruned kind p (before ++ s :: t :: after) kept (t :: removed).

Lemma pruned_settled {kind p l kept removed} : pruned kind p l kept removed -> settled kind p kept.
Proof. induction 1; auto. Qed.

Lemma pruned_in {kind p l kept removed} : pruned kind p l kept removed ->
  forall s, In s l <-> In s kept \/ In s removed.
Proof.
  induction 1 as [|? ? ? ? ? ? _ _ IH]; intros x; [cbn; tauto|].
  specialize (IH x). rewrite in_app_iff in *. cbn in *. tauto.
Qed.

Lemma pruned_parts {kind p l kept removed} : pruned kind p l kept removed -> parts kept l.
Proof. intros P. apply parts_incl. intros s I. apply (pruned_in P); auto. Qed.

Lemma pruned_len {kind p l kept removed} : pruned kind p l kept removed -> len l = len kept + len removed.
Proof. induction 1; lengths. Qed.

(** What a removed segment's neighbour does for it, some survivor does. *)
Lemma pruned_serves (serves : segment -> segment -> Prop) {kind p l kept removed} :
  pruned kind p l kept removed ->
  (forall s, serves s s) -> (forall s t u, serves s t -> serves t u -> serves s u) ->
  (forall s t, start s <= end_ s < start t -> p <= mv kind s t -> serves s t) ->
  ordered l -> forall t, In t l -> exists s, In s kept /\ serves s t.
Proof.
  intros Pruned Refl Trans Test. induction Pruned as [|before s t after ? ? MV _ IH]; intros O x I; [eauto|].
  apply ordered_app in O as (? & (? & After & _ & _ & ?) & P).
  assert (ordered (before ++ s :: after)) as O.
  { apply ordered_app. unfold precedes in *. cbn in *. splits; auto. intros ? ? ? [|]; auto. }
  assert (t = x \/ In x (before ++ s :: after)) as [<-|] by (rewrite in_app_iff in *; cbn in *; tauto); auto.
  destruct (IH O s) as (k & ? & ?); [apply in_elt|]. exists k. split; auto.
  eapply Trans; eauto. apply Test; cbn in *; auto.
Qed.

Lemma regular_prune_keeps_a_cover {p l kept removed} y c :
  pruned TERMINUS p l kept removed -> ordered l -> has l y c ->
  exists u d, has kept u d /\ u <= y /\ d + p * (y - u) <= c.
Proof.
  intros P O (t & T & Y & <-).
  destruct (pruned_serves (matches p) P) with (t := t) as (s & S & M); auto.
  - intros s z ?. exists z. lia.
  - intros a b c A B z (v & (u & ?)%A & ?)%B. exists u. lia.
  - intros. now apply terminus_mv_sound.
  - destruct (M y Y) as (u & ? & ? & ?). exists u, (at_ s u). unfold key in *. splits; auto using has_in; lia.
Qed.

Lemma bulk_prune_keeps_an_anchor {p l kept removed} t :
  pruned REGULAR p l kept removed -> ordered l -> In t l ->
  exists s, In s kept /\ start s <= start t /\ key p s (start s) <= key p t (start t).
Proof.
  intros P O. apply (pruned_serves
    (fun s t => start s <= start t /\ key p s (start s) <= key p t (start t)) P);
    auto; try lia.
  intros s u ? H%regular_mv_test; lia.
Qed.

Lemma settled_tail kind p s l : settled kind p (s :: l) -> settled kind p l.
Proof. intros H before ? ? after ->. now apply (H (s :: before) _ _ after). Qed.

Lemma settled_prefix kind p l r : settled kind p (l ++ r) -> settled kind p l.
Proof. intros H before ? ? after ->. apply (H before _ _ (after ++ r)). now rewrite <- app_assoc. Qed.

(** A measure that falls across each settled pair is least at the last segment. *)
Lemma settled_last (measure : segment -> Z) kind p l last :
  settled kind p (l ++ [last]) -> ordered (l ++ [last]) ->
  (forall s t, In t (l ++ [last]) -> start s <= end_ s < start t -> start t <= end_ t ->
     mv kind s t < p -> measure t <= measure s) ->
  forall s, In s (l ++ [last]) -> measure last <= measure s.
Proof.
  induction l as [|x l IH]; cbn [app]; intros S O Falls s I; [destruct I as [<-|[]]; lia|].
  destruct O as (? & After & O). specialize (IH (settled_tail _ _ _ _ S) O).
  assert (Later : forall s, In s (l ++ [last]) -> measure last <= measure s)
    by (apply IH; intros; apply Falls; cbn; auto).
  destruct I as [<-|]; auto. destruct (l ++ [last]) as [|t r] eqn:E; [now destruct l|].
  transitivity (measure t); [apply Later; cbn; auto|].
  apply Falls; cbn in *; try tauto; auto. now apply (S [] _ _ r).
Qed.
