(** The takeover of [line_merge] (Lemma 11). *)
From LotSizing Require Export Bulk.

(** Every segment of more than one level rises by at least [b] a level. *)
Definition rises (l : list segment) (b : Z) := forall s, In s l -> start s < end_ s -> b <= slope s.

Lemma rises_at l b s y z : rises l b -> In s l -> start s <= y <= z -> z <= end_ s ->
  at_ s y + b * (z - y) <= at_ s z.
Proof.
  intros R I ? ?. specialize (R s I). unfold at_.
  destruct (Z.eq_dec y z) as [->|]; [lia|]. assert (b <= slope s) by lia. nia.
Qed.

Lemma rises_parts l wholes b : parts l wholes -> rises wholes b -> rises l b.
Proof. intros P R s (w & W%R & ?)%P; unfold part in *; lia. Qed.

(** All that the merge needs of its two lists. Across segments of [old], [new - old] may do anything. *)
Record mergeable (old new : list segment) (top b : Z) : Prop := {
  new_runs_on : runs_to new top b;
  old_rises : rises old b;
  old_fits : forall s, In s old -> end_ s <= top }.

(** From [level] on [new] is no dearer, and just below it [old] is cheaper, if [new] starts lower. *)
Record takes_over (old new : list segment) (level : Z) : Prop := {
  replaced : forall y c, has old y c -> level <= y -> exists d, has new y d /\ d <= c;
  outdone : forall y c, has new y c -> y < level ->
    exists d e, has old (level - 1) d /\ has new (level - 1) e /\ d < e }.

Definition beaten (new : list segment) (s : segment) := exists c, has new (start s) c /\ c <= cost s.

Lemma matched_from {old new top b} s u c y : mergeable old new top b -> In s old ->
  has new u c -> c <= at_ s u -> start s <= u <= y -> y <= end_ s -> exists d, has new y d /\ d <= at_ s y.
Proof.
  intros [Runs Rises Fits] I (_ & H)%Runs ? ? ?. specialize (Fits s I).
  destruct (H y) as (d & ? & ?); [lia|]. exists d. pose proof (rises_at old b s u y Rises I).
  split; auto; lia.
Qed.

Lemma beaten_throughout {old new top b} swept y c : mergeable old new top b -> incl swept old ->
  Forall (beaten new) swept -> has swept y c -> exists d, has new y d /\ d <= c.
Proof.
  intros M Sub B (s & I & ? & <-). rewrite Forall_forall in B. destruct (B s I) as (d & ? & ?).
  eapply (matched_from s (start s)); eauto; unfold at_; lia.
Qed.

(** What a bisection finds, whether or not its test is monotone. *)
Definition bisected (test : segment -> bool) (l : list segment) (found : segment) :=
  exists before after, l = before ++ found :: after /\ (after = [] \/ test found = true) /\
    (before = [] \/ exists earlier s, before = earlier ++ [s] /\ test s = false).

Lemma meeting_level_is_first old rival lowest : lowest <= end_ old ->
  let level := meeting_level old rival lowest in
  lowest <= level <= end_ old + 1 /\ (level <= end_ old -> at_ rival level <= at_ old level) /\
  forall y, lowest <= y < level -> at_ old y < at_ rival y.
Proof.
  intros L. cbv zeta. unfold meeting_level. set (gap := at_ rival lowest - at_ old lowest).
  assert (G : forall y, at_ rival y - at_ old y = gap - (y - lowest) * (slope old - slope rival))
    by (unfold gap, at_; lia).
  clearbody gap. repeat branch_on_if.
  - pose proof (G lowest). splits; lia.
  - splits; try lia. intros y ?. specialize (G y). nia.
  - assert (C := fun k => crossing_le gap (slope old - slope rival) k ltac:(lia)).
    set (n := crossing _ _) in *. clearbody n. pose proof (C 0). splits; try lia.
    + intros. rewrite Z.min_l by lia. pose proof (C n). pose proof (G (lowest + n)). lia.
    + intros y ?. pose proof (C (y - lowest)). pose proof (G y). lia.
Qed.

Lemma takeover_is_first new top b old lowest rival c :
  ordered new -> runs_to new top b -> has new lowest c -> lowest <= end_ old <= top ->
  bisected (ends_the_search old lowest) new rival ->
  let level := meeting_level old rival (Z.max lowest (start rival)) in
  lowest <= level <= end_ old + 1 /\
  (level <= end_ old -> exists d, has new level d /\ d <= at_ old level) /\
  (lowest < level -> exists d, has new (level - 1) d /\ at_ old (level - 1) < d).
Proof.
  intros O Runs Low ? (before & after & E & Stops & Passes). apply Runs in Low as (_ & On).
  assert (I : In rival new) by (rewrite E; apply in_elt).
  pose proof O as Around. rewrite E in Around. apply ordered_around in Around as (? & Before & After).
  assert (Where : forall y, lowest <= y <= top ->
    (exists s, In s before /\ y <= end_ s) \/ start rival <= y <= end_ rival \/ after <> [] /\
      end_ rival < y).
  { intros y (d & (s & S & ? & _) & _)%On. rewrite E in S. apply in_app_iff in S as [|[<-|S]]; auto.
    - left. exists s. split; auto; lia.
    - right; right. split; [now intros ->|apply After in S; lia]. }
  assert (Ends : lowest <= end_ rival /\
    (end_ old <= end_ rival \/ at_ rival (end_ rival) <= at_ old (end_ rival))).
  { destruct Stops as [->|]; [|unfold ends_the_search in *; lia].
    destruct (Where top) as [(s & ?%Before & ?)|[|[[]]]]; auto; lia. }
  assert (Starts : lowest < start rival ->
    start rival <= end_ old /\ exists d, has new (start rival - 1) d /\ at_ old (start rival - 1) < d).
  { intros. destruct (Runs _ _ (has_anchor _ _ O I)) as (? & _).
    destruct (Where (start rival - 1)) as [(s & S & ?)|]; try lia.
    destruct Passes as [->|(earlier & t & -> & T)]; [easy|].
    pose proof (Before t ltac:(apply in_elt)). assert (start rival - 1 = end_ t) as Next.
    { rewrite E, <- app_assoc in O. apply ordered_around in O as (_ & Earlier & _).
      apply in_app_iff in S as [?%Earlier|[<-|[]]]; lia. }
    rewrite Next. unfold ends_the_search in T. split; [lia|]. exists (at_ t (end_ t)). split; [|lia].
    apply has_in; [|lia]. rewrite E, <- app_assoc. apply in_elt. }
  destruct (meeting_level_is_first old rival (Z.max lowest (start rival))) as (? & Meets & Dearer); [lia|].
  set (level := meeting_level _ _ _) in *. cbv zeta. clearbody level. clear Where On Stops Passes.
  pose proof (Dearer (end_ rival)). splits; try lia; intros.
  - exists (at_ rival level). split; auto. apply has_in; auto; lia.
  - destruct (Z.eq_dec level (Z.max lowest (start rival))).
    + replace level with (start rival) by lia. apply Starts. lia.
    + exists (at_ rival (level - 1)). split; [apply has_in; auto|apply Dearer]; lia.
Qed.

(** The sweep left nothing that reaches the first level of [new]. *)
Lemma takes_over_at_once kept swept head new top b :
  mergeable (kept ++ swept) (head :: new) top b -> ordered (head :: new) ->
  Forall (beaten (head :: new)) swept -> (forall s, In s kept -> end_ s < start head) ->
  takes_over (kept ++ swept) (head :: new) (start head).
Proof.
  intros M (? & After & _) B Below. split.
  - intros y c [(s & ?%Below & ?)|]%has_app ?; [lia|]. eapply (beaten_throughout swept); eauto with datatypes.
  - intros y c (s & [<-|?%After] & ?); lia.
Qed.

Lemma takes_over_within kept last swept head new top b rival :
  let old := kept ++ last :: swept in
  let lowest := Z.max (start head) (start last) in
  mergeable old (head :: new) top b -> ordered old -> ordered (head :: new) ->
  Forall (beaten (head :: new)) swept -> ~ beaten (head :: new) last -> lowest <= end_ last ->
  bisected (ends_the_search last lowest) (head :: new) rival ->
  let level := meeting_level last rival (Z.max lowest (start rival)) in
  takes_over old (head :: new) level /\ level <= end_ last + 1.
Proof.
  intros old lowest M Old New B Stays ? Found level. pose proof M as [Runs _ Fits].
  assert (I : In last old) by apply in_elt. specialize (Fits _ I).
  destruct (Runs _ _ (has_anchor _ head New (or_introl eq_refl))) as (_ & On).
  destruct (On lowest) as (c & Low & _); [lia|].
  destruct (takeover_is_first _ _ _ last lowest rival c New Runs Low) as (Range & Meets & Dearer); auto.
  fold level in Range, Meets, Dearer. clearbody level. apply ordered_around in Old as (? & Kept & _).
  split; [split|lia].
  - intros y d [(s & ?%Kept & ?)|[(? & <-)%has_single|]%(has_app [last])]%has_app ?; [lia| |].
    + destruct Meets as (e & ? & ?); [lia|]. eapply (matched_from last level); eauto; lia.
    + eapply (beaten_throughout swept); eauto. unfold old. auto with datatypes.
  - intros y d (s & S & ? & _) ?. destruct New as (? & After & _).
    assert (start head <= y) by (destruct S as [<-|?%After]; lia).
    destruct (Z.eq_dec level lowest) as [Same|].
    + destruct Stays, Meets as (e & Has & No); [lia|]. replace level with (start last) in Has, No by lia.
      exists e. unfold at_ in No. split; auto; lia.
    + destruct Dearer as (e & ? & ?); [lia|]. exists (at_ last (level - 1)), e. splits; auto.
      apply has_in; auto; lia.
Qed.

(** What [line_merge] and a join do to the lists. *)
Definition merged (old new : list segment) (level : Z) := cut_to old (level - 1) ++ cut_from new level.

Lemma has_merged old new level y c :
  has (merged old new level) y c <-> has old y c /\ y < level \/ has new y c /\ level <= y.
Proof. unfold merged. rewrite has_app, has_cut_to, has_cut_from. intuition lia. Qed.

Lemma merged_keeps_old {old new level} y c : takes_over old new level -> has old y c ->
  exists d, has (merged old new level) y d /\ d <= c.
Proof.
  intros T H. setoid_rewrite has_merged. destruct (Z.lt_ge_cases y level); [exists c; auto with zarith|].
  destruct (replaced _ _ _ T y c) as (d & ? & ?); eauto.
Qed.
