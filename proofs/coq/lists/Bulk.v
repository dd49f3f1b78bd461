(** The bulk update gives the cheapest bulk order to every level (Lemma 9). *)
From LotSizing Require Export Prunes.

(** What [shift] does to the list. *)
Fixpoint shifted (l : list segment) (t : tag) (top : Z) : list segment :=
  match l with
  | [] => []
  | s :: r =>
      match r with [] => tag_last s t top |
        next :: _ => seg (tag_entry (link s next) t) end :: shifted r t top
  end.

Lemma len_shifted l t top : len (shifted l t top) = len l.
Proof. induction l; cbn [shifted]; lengths. Qed.

Lemma in_shifted l t top m : In m (shifted l t top) -> exists s, In s l /\
  start m = start s + tag_levels t /\ cost m = cost s + tag_cost t /\ slope m = tag_slope t /\
  period_of m = tag_period t /\ source m = start m - tag_quantity t.
Proof.
  induction l as [|s r IH]; cbn; [tauto|]. intros [<-|(x & ? & ?)%IH]; [|eauto].
  exists s. destruct r; cbn; auto 7.
Qed.

Lemma shifted_is_least t top l : ordered l -> settled REGULAR (tag_slope t) l ->
  forall s y, In s l -> start s + tag_levels t <= y <= top ->
  exists c, has (shifted l t top) y c /\
    c <= cost s + tag_cost t + (y - start s - tag_levels t) * tag_slope t.
Proof.
  induction l as [|x r IH]; intros O S s y I Y; [easy|]. destruct O as (? & After & O).
  specialize (IH O (settled_tail _ _ _ _ S)). cbn [shifted].
  assert (Later : forall m c, has (shifted r t top) y c -> has (m :: shifted r t top) y c)
    by (intros m c ?; apply (has_app [m]); auto).
  destruct I as [->|I]; [|destruct (IH s y I Y) as (c & ? & ?); eauto].
  destruct r as [|next r].
  { eexists. split; [apply has_in; [now left|]|unfold at_]; cbn; lia. }
  destruct (Z.lt_ge_cases y (start next + tag_levels t)).
  { eexists. split; [apply has_in; [now left|]|unfold at_]; cbn; lia. }
  destruct (IH next y) as (c & ? & ?); [now left|lia|]. exists c. split; auto.
  pose proof (S [] s next r eq_refl) as Low. specialize (After next (or_introl eq_refl)).
  pose proof (regular_mv_test s next (tag_slope t)). unfold key, at_ in *. cbn in Low. lia.
Qed.

(** What [bulk_update] does to the list. *)
Definition bulk_orders (l : list segment) (p : period) (bulk : tier) :=
  cut_from (cut_to (shifted l (bulk_tag p bulk) (ceiling p)) (ceiling p)) (floor p).

Lemma len_bulk_orders l p bulk : len (bulk_orders l p bulk) <= len l.
Proof. unfold bulk_orders. now rewrite len_cut_from, len_cut_to, len_shifted. Qed.

Lemma in_bulk_orders l p bulk m : In m (bulk_orders l p bulk) ->
  floor p <= start m /\ end_ m <= ceiling p /\ exists s, In s l /\
  start s + quantity bulk <= start m /\ cost m = cost s + order_cost p + (start m - start s) * price bulk /\
  slope m = price bulk /\ period_of m = number p /\ source m = start s.
Proof.
  intros (? & v & (? & w & (s & ? & W)%in_shifted & A)%in_cut_to & B)%in_cut_from.
  pose proof (part_trans _ _ _ B A) as (? & ? & C & ?). destruct B as (_ & ? & _). splits; try lia.
  exists s. cbn in W. destruct W as (? & ? & E & ?). unfold at_ in C. rewrite E in C. splits; auto; lia.
Qed.

Lemma bulk_update_is_least l p bulk s y : ordered l -> settled REGULAR (price bulk) l ->
  In s l -> start s + quantity bulk <= y -> floor p <= y <= ceiling p ->
  exists c, has (bulk_orders l p bulk) y c /\ c <= cost s + order_cost p + (y - start s) * price bulk.
Proof.
  intros O S I ? ?.
  destruct (shifted_is_least (bulk_tag p bulk) (ceiling p) l O S s y I) as (c & ? & C); [cbn; lia|].
  exists c. unfold bulk_orders. rewrite has_cut_from, has_cut_to. cbn in C. splits; auto; lia.
Qed.

(** From each of its states the list goes on to [top] without a gap, and rises by at most [b] a level. *)
Definition runs_to (l : list segment) (top b : Z) :=
  forall y c, has l y c -> y <= top /\ forall z, y <= z <= top -> exists d, has l z d /\ d <= c + b * (z - y).

Lemma bulk_orders_run_on l p bulk : ordered l -> settled REGULAR (price bulk) l ->
  runs_to (bulk_orders l p bulk) (ceiling p) (price bulk).
Proof.
  intros O S y c (m & (? & ? & s & I & ? & ? & E & _)%in_bulk_orders & ? & <-). split; [lia|]. intros z ?.
  destruct (bulk_update_is_least l p bulk s z) as (d & ? & ?); auto; try lia.
  exists d. unfold at_. rewrite E. split; auto; lia.
Qed.
