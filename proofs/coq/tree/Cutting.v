(** [up_to] and [from_level] cut the list, in a few descents: the joins on the way up telescope. *)
From LotSizing Require Export Holds.

Lemma starting_by_runs level fuel : forall n after,
  valid n -> height_of n < Z.of_nat fuel -> chained (contents n) after -> level < start after ->
  runs 1 (starting_by fuel n level) (fun found k =>
    match found with
    | None => level < start (hd after (segs (contents n))) /\ k <= 3 * height_of n + 1
    | Some f => exists e rest, contents n = contents (tree f) ++ e :: rest /\ last_of f = e /\
        start e <= level < next_start e /\ valid (tree f) /\ height_of (tree f) <= height_of n /\
        k <= 3 * height_of n + 1 + height_of (tree f)
    end).
Proof.
  induction fuel as [|fuel IH]; intros n after V ? C ?; pose proof (height_nonneg _ V); [lia|].
  cbn [starting_by]. ticks. pose proof (is_none_height _ V). destruct (is_none n) eqn:Empty.
  { rewrite (is_none_nil _ Empty). returns. cbn. lia. }
  view_of n. rewrite E in *. apply chained_around in C as (CL & CR & _ & Next & ? & ? & _).
  destruct (Z.ltb_spec level (start (entry_of n))).
  { call (IH (left_of n) (entry_of n)) as [f|] k Found.
    - destruct Found as (e & rest & -> & ? & ? & ? & ? & ?).
      exists e, (rest ++ entry_of n :: contents (right_of n)).
      splits; auto; [same_list|lia..].
    - rewrite map_app, hd_app. cbn [map hd]. lia. }
  assert (Here : forall k, level < next_start (entry_of n) ->
    k <= 3 * height_of n + 1 + height_of (left_of n) ->
    exists e rest, contents (left_of n) ++ entry_of n :: contents (right_of n) = contents (left_of n) ++ e ::
      rest /\
      seg (entry_of n) = e /\ start e <= level < next_start e /\ valid (left_of n) /\
      height_of (left_of n) <= height_of n /\ k <= 3 * height_of n + 1 + height_of (left_of n))
    by (intros; do 2 eexists; splits; eauto; lia).
  destruct (Z.ltb_spec level (next_start (entry_of n))).
  { apply runs_ret_bind. returns. apply Here; lia. }
  call (IH (right_of n) after) as [f|] k Found; [clear Here|lia].
  destruct Found as (e & rest & -> & ? & ? & ? & ? & ?). call bridge_runs as joined j ((? & J & ?) & ?).
  returns.
  exists e, rest. cbn [tree last_of]. rewrite J. splits; auto; [same_list|lia..].
Qed.

Lemma clip_last_runs N f earlier level : holds N (Some f) (earlier ++ [last_of f]) ->
  start (last_of f) <= level ->
  runs (depth N) (clip_last f level) (fun g k => holds N (Some g) (earlier ++ piece_to level (last_of f)) /\
    k <= 2).
Proof.
  intros Holds ?. unfold clip_last, piece_to. destruct (Z.ltb_spec level (start (last_of f))); [lia|].
  destruct (Z.leb_spec (end_ (last_of f)) level); [now returns|]. pose proof (holds_shallow Holds).
  pose proof Holds as (? & (-> & _)%app_inj_tail & V & C & ?). set (last := clip _ _ _).
  assert (Same : forall n, valid n -> segs (contents n) = segs (contents (tree f)) ->
    chained (contents n) last ->
    holds N (Some (Frontier n last)) (segs (contents (tree f)) ++ [last])).
  { intros n ? E ?. split; [lengths|]. cbn. rewrite E. splits; auto; lia. }
  pose proof (is_none_height _ V). destruct (is_none (tree f)) eqn:Empty.
  { returns. split; [apply Same; auto|lia]. now rewrite (is_none_nil _ Empty). }
  call before_last_runs as e k ((l & E) & ?). rewrite E in C. apply chained_app in C as (? & Link & ? & _).
  cbn [map hd] in *. branch_on_if.
  - returns. split; [apply Same; auto|lia]. rewrite E. apply chained_app. cbn [chained map hd].
    splits; auto; try (cbn; lia).
    rewrite Link at 1. unfold link. f_equal; [unfold regular_mv, last; fields; f_equal; lia|].
    apply (f_equal stored_terminus) in Link. cbn in Link.
    pose proof (low_terminus_mv_stays e (last_of f) level) as Stays. fold last in Stays.
    change (slope last) with (slope (last_of f)) in *. lia.
  - eapply runs_bind with (P := fun n j => valid n /\ contents n = l ++ [link e last] /\ j <= 1).
    { in_descents 1 with_last_runs; [split; auto; lia|]. rewrite E.
      intros n j (? & (? & ? & (<- & _)%app_inj_tail & ?) & ? & ?). splits; auto; lia. }
    intros n j (? & E' & ?). returns. split; [|lia]. apply Same; auto; rewrite E', ?E, ?map_app; auto.
    apply chained_app. cbn. splits; auto; lia.
Qed.

Lemma up_to_runs N f l level : holds N f l -> runs (depth N) (up_to f level)
  (fun g k => holds N g (cut_to l level) /\ k <= 6).
Proof.
  intros Holds. unfold up_to. destruct (Z.eqb_spec level UNBOUNDED) as [->|_].
  { rewrite cut_to_all by eauto using holds_bounded. returns. split; auto; lia. }
  destruct f as [f|]; [|pose proof (holds_nothing Holds) as ->; now returns].
  pose proof (holds_shallow Holds). pose proof Holds as (? & L & V & C & ?).
  eapply runs_bind with (P := fun found k => k <= 4 /\ exists kept rest,
    l = kept ++ rest /\ holds N found kept /\ (forall s, In s rest -> level < start s) /\
    forall g, found = Some g -> start (last_of g) <= level).
  { destruct (Z.ltb_spec level (start (last_of f))).
    2: { returns. split; [lia|]. exists l, []. rewrite app_nil_r. splits; auto; [easy|now intros g [= <-]]. }
    in_descents 4 starting_by_runs. intros [g|] k.
    - intros (e & rest & E & Last & ? & ? & ? & ?). splits; try lia. rewrite E in *.
      apply chained_around in C as (? & _ & _ & _ & ? & ? & _ & After). rewrite map_app in L.
      exists (segs (contents (tree g)) ++ [seg e]), (segs rest ++ [last_of f]). splits.
      + rewrite L. same_list.
      + split; [subst l; cbn [map] in *; lengths|]. rewrite Last. splits; auto; lia.
      + intros s [?%After|[<-|[]]]%in_app_iff; lia.
      + intros ? [= <-]. rewrite Last. lia.
    - intros (? & ?). splits; try lia. exists [], l. splits; eauto using holds_none; [|easy].
      apply chained_bounds in C as (_ & B). rewrite L. intros s [?%B|[<-|[]]]%in_app_iff; lia. }
  clear. intros found k (? & kept & rest & -> & Kept & Rest & Starts).
  rewrite cut_to_app, (cut_to_none rest), app_nil_r by auto. destruct found as [g|].
  - destruct (holds_last Kept) as (earlier & ->). specialize (Starts g eq_refl).
    destruct (ordered_around _ _ _ (holds_ordered Kept)) as (_ & Before & _).
    call clip_last_runs as cut j (? & ?). returns. split; [|lia].
    rewrite cut_to_app, cut_to_all by (intros s ?%Before; lia). cbn. now rewrite app_nil_r.
  - pose proof (holds_nothing Kept) as ->. returns. split; auto; lia.
Qed.

Lemma ending_from_runs level fuel : forall n after, valid n -> height_of n < Z.of_nat fuel ->
  chained (contents n) after ->
  runs 1 (ending_from fuel n level after) (fun m k =>
    valid m /\ chained (contents m) after /\ segs (contents m) = cut_from (segs (contents n)) level /\
    height_of m <= height_of n /\ k <= 3 * height_of n + 1 + height_of m).
Proof.
  induction fuel as [|fuel IH]; intros n after V ? C; pose proof (height_nonneg _ V); [lia|].
  cbn [ending_from]. ticks. pose proof (is_none_height _ V). destruct (is_none n) eqn:Empty.
  { rewrite (is_none_nil _ Empty). returns. cbn. splits; auto; lia. }
  view_of n. rewrite E in *. apply chained_around in C as (CL & CR & Link & ? & ? & _ & Before & After).
  rewrite map_app, cut_from_app. cbn [map]. rewrite cut_from_cons. unfold piece_from. cbv zeta.
  set (e := entry_of n) in *. destruct (Z.ltb_spec (end_ e) level).
  { rewrite cut_from_none by (intros s ?%Before; lia). call (IH (right_of n)) as m k (? & ? & ? & ? & ?).
    splits; auto; lia. }
  rewrite (cut_from_all (segs (contents (right_of n)))) by (intros s ?%After; lia).
  destruct (Z.ltb_spec level (start e)), (Z.leb_spec level (start e)); try lia.
  { call (IH (left_of n)) as l k (? & ? & <- & ? & ?). call bridge_runs as m j ((? & -> & ?) & ?).
    rewrite map_app, chained_app. cbn [chained]. splits; auto; lia. }
  all: rewrite cut_from_none by (intros s ?%Before; lia); destruct (Z.ltb_spec (start e) level); try lia.
  2: call (first_of_tree (Frontier (right_of n) after)) as ? k (-> & Steps); cbn [tree last_of] in *.
  all: call (bridge_runs Nil _ _ I) as m j ((? & -> & ?) & ?).
  all: cbn [contents app chained height_of link seg clip start end_] in *; splits; auto; lia.
Qed.

Lemma from_level_runs N f l level : holds N f l ->
  runs (depth N) (from_level f level) (fun g k => holds N g (cut_from l level) /\ k <= 5).
Proof.
  intros Holds. destruct f as [f|]; cbn [from_level]; [|pose proof (holds_nothing Holds) as ->; now returns].
  pose proof (holds_shallow Holds). pose proof (len_cut_from l level).
  pose proof Holds as (? & L & V & C & ?).
  destruct (chained_bounds _ _ C) as (_ & B).
  assert (E : cut_from l level = cut_from (segs (contents (tree f))) level ++ piece_from level (last_of f))
    by (rewrite L, cut_from_app; cbn; now rewrite app_nil_r).
  unfold piece_from in E. destruct (Z.ltb_spec (end_ (last_of f)) level).
  { rewrite E, cut_from_none by (intros s ?%B; lia). returns. split; [eapply holds_none; eauto|lia]. }
  destruct (Z.ltb_spec (start (last_of f)) level), (Z.leb_spec level (start (last_of f))); try lia.
  { rewrite E, cut_from_none by (intros s ?%B; lia). returns.
    split; [apply holds_single; [subst l; lengths|cbn; lia]|lia]. }
  call first_runs as lowest k ((r & Lowest) & ?). destruct (Z.leb_spec level (start lowest)).
  - returns. split; [|lia]. rewrite cut_from_all; auto. apply holds_ordered in Holds. rewrite Lowest in *.
    apply (ordered_around []) in Holds as (? & _ & After). intros s [<-|?%After]; lia.
  - eapply runs_bind with (P := fun n j => holds N (Some (Frontier n (last_of f))) (cut_from l level) /\
      j <= 4).
    + in_descents 4 ending_from_runs. intros n j (? & ? & Same & ? & ?). splits; try lia.
      split; [lia|]. cbn. rewrite Same. auto.
    + intros n j (? & ?). returns. split; auto; lia.
Qed.

Lemma split_runs N f l level : holds N f l -> runs (depth N) (split f level) (fun '(below, rest) k =>
  holds N below (cut_to l (level - 1)) /\ holds N rest (cut_from l level) /\ k <= 11).
Proof.
  intros Holds. unfold split. call up_to_runs as below k (? & ?).
  call (from_level_runs N f) as rest j (? & ?).
  returns. splits; auto; lia.
Qed.

Lemma remove_runs N f l s r : holds N f (l ++ s :: r) -> runs (depth N) (remove f s)
  (fun g k => holds N g (l ++ r) /\ k <= 13).
Proof.
  intros Holds. pose proof (holds_len Holds). destruct (cut_around _ _ _ (holds_ordered Holds)) as (L & R).
  destruct (ordered_around _ _ _ (holds_ordered Holds)) as (? & Before & After). unfold remove.
  call up_to_runs as below ? (Below & ?). call (from_level_runs N f) as above ? (Above & ?).
  rewrite L in Below. rewrite R in Above.
  call (join_runs N below above) as g ? (? & ?); [intros a b ?%Before ?%After; lia|lengths|split; auto; lia].
Qed.

Lemma insert_runs N f l s : let result := cut_to l (start s - 1) ++ s :: cut_from l (end_ s + 1) in
  holds N f l -> start s <= end_ s <= UNBOUNDED -> len result <= N ->
  runs (depth N) (insert f s) (fun g k => holds N g result /\ k <= 15).
Proof.
  cbv zeta. intros Holds ? ?. unfold insert. call up_to_runs as below ? (? & ?).
  call (from_level_runs N f) as above ? (? & ?).
  assert (holds N (Some (single s)) [s]) by (apply holds_single; auto; lengths).
  call (join_runs N below (Some (single s))) as lower ? (? & ?);
    [intros a b []%in_cut_to [<-|[]]; lia|lengths|].
  call (join_runs N lower above) as g ? (Result & ?); [|lengths|rewrite <- app_assoc in Result; split; auto;
    lia].
  intros a b [[]%in_cut_to|[<-|[]]]%in_app_iff []%in_cut_from; lia.
Qed.
