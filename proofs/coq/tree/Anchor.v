(** [cheapest_anchor] may pass over a subtree in which the sum falls from each anchor to the next. *)
From LotSizing Require Export Holds.

Section Rate.
Variable rate : Z.

Definition worth (s : segment) : Z := cost s + start s * rate.

Lemma worth_falls l after : chained l after -> ~ reaches REGULAR (- rate) l ->
  forall s, In s (segs l ++ [after]) -> worth after <= worth s.
Proof.
  induction l as [|e l IH]; [intros _ _ s [<-|[]]; lia|]. intros (Link & ? & C). unfold reaches.
  rewrite Exists_cons.
  intros Low. specialize (IH C ltac:(tauto)). intros s [<-|]; auto.
  transitivity (worth (hd after (segs l))); [apply IH; destruct l; now left|].
  apply (f_equal stored_regular) in Link. pose proof (regular_mv_test e (hd after (segs l)) (- rate)).
  assert (~ - rate <= stored_regular e) by tauto. unfold worth, key, at_ in *. cbn in Link. lia.
Qed.

(** [best] is the worth and the anchor of one of the segments, and none is worth less. *)
Definition is_cheapest (l : list segment) (best : Z * Z) :=
  (exists s, In s l /\ best = (worth s, start s)) /\ forall s, In s l -> fst best <= worth s.

Lemma cheapest_with_one_more s l best : is_cheapest l best ->
  is_cheapest (s :: l) (if worth s <=? fst best then (worth s, start s) else best).
Proof.
  intros ((w & ? & ?) & Least).
  branch_on_if; (split; [|intros x [<-|?%Least]; cbn; lia]); [exists s|exists w]; cbn; auto.
Qed.

Lemma cheaper_anchor_runs u n : 1 <= u -> forall owed levels paid after above best,
  valid n -> chained (under owed (contents n)) after -> In after above -> is_cheapest above best ->
  match owed with None => levels = 0 /\ paid = 0 | Some t => levels = tag_levels t /\ paid = tag_cost t end ->
  runs u (cheaper_anchor n levels paid rate best) (fun found k =>
    is_cheapest (segs (under owed (contents n)) ++ above) found /\ k <= Z.of_nat (size n)).
Proof.
  intros U. induction n as [|l IHl e r IHr h x y t];
    intros owed levels paid after above best V C After Best Owed.
  { now returns. }
  cbn [cheaper_anchor size]. ticks. destruct V as (L & R & _ & _ & Maxima), (Z.ltb_spec x (- rate)).
  - returns. destruct Best as ((w & ? & ?) & Least). split; [split; [exists w; auto with datatypes|]|lia].
    intros s [I|]%in_app_iff; auto. rewrite (Least _ After).
    apply (worth_falls _ _ C); [|auto with datatypes].
    rewrite reaches_under, <- Maxima. destruct owed; cbn; lia.
  - clear Maxima. rewrite under_node in *. apply chained_around in C as (CL & CR & _). cbv zeta.
    call (IHr (owed_below t owed) _ _ after above) as right k (Right & ?); [destruct owed, t; cbn; lia|].
    apply (cheapest_with_one_more (entry_under e owed)) in Right.
    replace (cost e + paid + _) with (worth (entry_under e owed))
      by (unfold worth; destruct owed, Owed; subst; cbn; lia).
    replace (start e + levels) with (start (entry_under e owed)) by (destruct owed; cbn; lia).
    call (IHl _ _ _ _ _ _ L CL (in_eq _ _) Right) as found j (? & ?); [destruct owed, t; cbn; lia|].
    rewrite map_app, <- app_assoc. split; auto; lia.
Qed.

Lemma cheapest_anchor_runs N f l : holds N (Some f) l ->
  runs (depth N) (cheapest_anchor f rate) (fun best k => is_cheapest l best /\ k <= N).
Proof.
  intros (? & -> & V & C & _). unfold cheapest_anchor. pose proof (len_contents (tree f)).
  call (cheaper_anchor_runs _ (tree f) (depth_positive N) None 0 0 (last_of f) [last_of f])
    as best k (Best & ?).
  - now rewrite under_none.
  - now left.
  - split; [exists (last_of f); cbn; auto|now intros s [<-|[]]].
  - rewrite under_none in Best. split; auto. lengths.
Qed.
End Rate.
