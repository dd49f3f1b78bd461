(** Both stations find the cheapest regular order to the floor (Lemma 10), and [settle_floor] keeps it. *)
From LotSizing Require Export Merge Terms.

Section TopUp.
Variables (p : period) (a : Z).

(** [offer] is an order to the floor at price [a] from [short], and none is cheaper. *)
Definition best_offer (short : list segment) (offer : option segment) :=
  match offer with
  | None => short = []
  | Some o => (exists s, In s short /\ o = order_to_floor s p a) /\
              forall s, In s short -> cost o <= cost (order_to_floor s p a)
  end.

Lemma order_to_floor_cost s : cost (order_to_floor s p a) = least_key a s + K p + a * floor p.
Proof. unfold least_key, key. cbn. lia. Qed.

Lemma best_offer_is_least short offer u d : best_offer short offer -> has short u d ->
  exists o, offer = Some o /\ start o = floor p /\ slope o = a /\ cost o <= d + K p + a * (floor p - u).
Proof.
  destruct offer as [o|]; [|now intros -> ?%has_nil]. intros ((w & _ & E) & Least) (s & I%Least & U & <-).
  exists o. rewrite order_to_floor_cost in I. apply (least_key_is_least a) in U. unfold key in U.
  splits; try lia; now subst.
Qed.

Lemma best_offer_is_at_the_floor short o : best_offer short (Some o) -> start o = floor p /\ end_ o = floor p.
Proof. now intros ((s & _ & ->) & _). Qed.

(** The cheapest offer from [s] and [others]. *)
Definition best_among (s : segment) (others : list segment) :=
  fold_left (fun best s => cheaper best (order_to_floor s p a)) others (order_to_floor s p a).

Lemma best_among_is_best others : forall s, best_offer (s :: others) (Some (best_among s others)).
Proof.
  unfold best_among. induction others as [|t others IH]; intros s; cbn [fold_left].
  - split; [exists s; cbn; auto|]. intros ? [<-|[]]. lia.
  - unfold cheaper at 2.
    branch_on_if; [destruct (IH t) as ((w & W & ?) & Least)|destruct (IH s) as ((w & W & ?) & Least)];
      (split; [exists w; cbn in *; tauto|]); pose proof (Least _ (or_introl eq_refl));
      intros x [<-|[<-|?]]; try lia; apply Least; now right.
Qed.

Lemma best_of_enough short tried o : best_offer tried (Some o) -> incl tried short ->
  (forall s, In s short -> exists t, In t tried /\ least_key a t <= least_key a s) ->
    best_offer short (Some o).
Proof.
  intros ((w & ? & ?) & Least) Sub Enough. split; [eauto|].
  intros s (t & T%Least & ?)%Enough. rewrite order_to_floor_cost in *. lia.
Qed.

(** Only the last segment of the cut can be unbounded or spoilt. *)
Lemma top_up_needs_two_segments l earlier before last :
  ordered l -> settled TERMINUS a l -> floor p <= UNBOUNDED ->
  cut_to l (floor p - 1) = (earlier ++ [before]) ++ [last] ->
  best_offer (cut_to l (floor p - 1)) (Some (best_among last [before])).
Proof.
  intros O S ? E. destruct (cut_to_prefix _ _ O _ _ E) as (r & L).
  eapply best_of_enough; [apply best_among_is_best|..]; rewrite E.
  { intros s. rewrite !in_app_iff. cbn. tauto. }
  intros s [I|[<-|[]]]%in_app_iff; [exists before|exists last]; (split; [cbn; auto|]); [|lia].
  rewrite L in O, S. apply ordered_app in O as (O & _). apply settled_prefix in S.
  apply (settled_last (least_key a) _ _ _ _ S O); auto. intros x t T ? ? Low.
  assert (In t (cut_to l (floor p - 1))) as (? & _)%in_cut_to by (rewrite E; auto with datatypes).
  apply terminus_mv_exact in Low; lia.
Qed.

Lemma last_survivor_is_best b short kept last removed :
  pruned REGULAR b short (kept ++ [last]) removed -> ordered (kept ++ [last]) -> rises short b -> b <= a ->
  best_offer short (Some (best_among last removed)).
Proof.
  intros P O R ?. pose proof (pruned_in P) as Members.
  eapply best_of_enough; [apply best_among_is_best|..].
  { intros s I. apply Members. rewrite in_app_iff. cbn in *. tauto. }
  intros s I. pose proof I as [Kept|]%Members; [exists last|exists s; cbn; auto with zarith].
  split; [now left|]. assert (key b last (start last) <= key b s (start s)).
  { apply (settled_last (fun s => key b s (start s)) _ _ _ _ (pruned_settled P) O); auto.
    intros x t _ ? _ Low. pose proof (regular_mv_test x t b). cbn in Low. lia. }
  apply ordered_around in O as (? & Before & _). apply in_app_iff in Kept as [?%Before|[<-|[]]]; [|lia].
  transitivity (key a last (start last)); [apply least_key_is_least; lia|]. unfold least_key.
  set (u := cheapest_level _ _ _ _). assert (start s <= u <= end_ s)
    by (unfold u, cheapest_level; branch_on_if; lia).
  pose proof (rises_at _ _ s (start s) u R I).
  assert (0 <= (a - b) * (start last - u)) by (apply Z.mul_nonneg_nonneg; lia). unfold key in *. lia.
Qed.
End TopUp.

(** What [settle_floor] does to the list. *)
Definition with_floor (l : list segment) (offer : option segment) (p : period) :=
  match offer with None => l | Some o =>
    if ceiling p <? floor p then l
    else if match l with s :: _ => (start s =? floor p) && (cost s <=? cost o) | [] => false end then l
    else cut_to l (start o - 1) ++ o :: cut_from l (end_ o + 1)
  end.

Definition at_the_floor (p : period) (offer : option segment) :=
  forall o, offer = Some o -> start o = floor p /\ end_ o = floor p.

Lemma with_floor_takes l o p : ordered l -> at_the_floor p (Some o) -> floor p <= ceiling p ->
  exists d, has (with_floor l (Some o) p) (floor p) d /\ d <= cost o.
Proof.
  intros O At ?. destruct (At o eq_refl). unfold with_floor. repeat branch_on_if; [lia|..].
  - destruct l as [|s l]; [easy|]. exists (cost s). replace (floor p) with (start s) by lia.
    split; [apply has_anchor; cbn; auto|lia].
  - exists (at_ o (floor p)). split; [apply has_in; [apply in_elt|]|unfold at_]; nia.
Qed.

Lemma with_floor_keeps l offer p y c :
  ordered l -> at_the_floor p offer -> (forall s, In s l -> floor p <= start s) -> has l y c ->
  exists d, has (with_floor l offer p) y d /\ d <= c.
Proof.
  intros O At Above H. unfold with_floor. destruct offer as [o|]; repeat branch_on_if; eauto with zarith.
  destruct (At o eq_refl) as (S & E). destruct (Z.eq_dec y (floor p)) as [->|].
  - exists (at_ o (floor p)). split; [apply has_in; [apply in_elt|lia]|].
    destruct H as (s & I & ? & <-), l as [|x l]; [easy|]. pose proof (Above x (or_introl eq_refl)).
    destruct O as (? & After & _), I as [->|?%After]; [|lia]. unfold at_. rewrite S.
    replace (start s) with (floor p) by lia. lia.
  - exists c. split; [|lia]. apply has_app; right. apply (has_app [o]); right. apply has_cut_from.
    split; auto. destruct H as (s & ?%Above & ?). lia.
Qed.

Lemma in_with_floor l offer p s : In s (with_floor l offer p) ->
  (exists w, In w l /\ part s w) \/ offer = Some s /\ floor p <= ceiling p.
Proof.
  unfold with_floor. destruct offer as [o|]; repeat branch_on_if; eauto using part_refl.
  intros [(_ & ?)%in_cut_to|[->|(_ & ?)%in_cut_from]]%in_app_iff; auto. right. split; auto; lia.
Qed.

Lemma len_with_floor l offer p : at_the_floor p offer -> (forall s, In s l -> floor p <= start s) ->
  len (with_floor l offer p) <= len l + 1.
Proof.
  intros At Above. unfold with_floor. destruct offer as [o|]; repeat branch_on_if; try lia.
  destruct (At o eq_refl). rewrite cut_to_none by (intros ? ?%Above; lia).
  pose proof (len_cut_from l (end_ o + 1)). lengths.
Qed.
