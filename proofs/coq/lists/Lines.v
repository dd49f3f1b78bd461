(** The lines of the lumpy station (Lemma 12). *)
From LotSizing Require Export TopUp.

(** The list starts at [lowest] or below, has no gap, and rises by at least [a] a level. *)
Definition steep (a lowest : Z) (l : list segment) :=
  forall y c z, has l y c -> lowest <= z <= y -> exists d, has l z d /\ d + a * (y - z) <= c.

Lemma steep_cuts a lowest l a' floor top : steep a lowest l -> (forall y c, has l y c -> a' <= a) ->
  lowest <= floor -> steep a' floor (cut_from (cut_to l top) floor).
Proof.
  intros S A ? y c z ((H & ?)%has_cut_to & ?)%has_cut_from ?. destruct (S y c z H) as (d & ? & ?); [lia|].
  exists d. rewrite has_cut_from, has_cut_to. specialize (A _ _ H). splits; auto; nia.
Qed.

Lemma steep_rises a lowest l : steep a lowest l -> ordered l -> (forall s, In s l -> lowest <= start s) ->
  rises l a.
Proof.
  intros S O Above s I Long. specialize (Above s I).
  destruct (S _ _ (start s) (has_in l s (start s + 1) I ltac:(lia))) as (d & H & ?); [lia|].
  pose proof (has_unique _ _ _ _ O H (has_anchor _ _ O I)). unfold at_ in *. lia.
Qed.

Lemma steep_starts a lowest s l : steep a lowest (s :: l) -> ordered (s :: l) -> lowest <= start s ->
  start s = lowest.
Proof.
  intros S O ?. destruct (S _ _ lowest (has_anchor _ s O (or_introl eq_refl))) as (d & (t & I & ? & _) & _);
    [lia|].
  destruct O as (? & After & _), I as [->|?%After]; lia.
Qed.

Lemma line_is_mergeable old line : steep (slope line) (start line) old -> ordered old ->
  (forall s, In s old -> start line <= start s /\ end_ s <= end_ line) ->
  mergeable old [line] (end_ line) (slope line).
Proof.
  intros S O Within. split; [|eapply steep_rises; eauto|]; try apply Within.
  intros y c (? & <-)%has_single. split; [lia|]. intros z ?. exists (at_ line z).
  rewrite has_single. unfold at_. lia.
Qed.

Section NewLine.
Variables (old : list segment) (line : segment) (level : Z).
Hypotheses (Steep : steep (slope line) (start line) old) (Takes : takes_over old [line] level).

Lemma merged_keeps_line y : start line <= y <= end_ line ->
  exists d, has (merged old [line] level) y d /\ d <= at_ line y.
Proof.
  intros. assert (On : has [line] y (at_ line y)) by now apply has_single.
  setoid_rewrite has_merged. destruct (Z.lt_ge_cases y level); [|eauto with zarith].
  destruct (outdone _ _ _ Takes _ _ On) as (d & e & Old & (_ & <-)%has_single & ?); auto.
  destruct (Steep _ _ y Old) as (c & ? & ?); [lia|]. exists c. unfold at_ in *. split; auto; lia.
Qed.

Lemma lines_stay_steep : steep (slope line) (start line) (merged old [line] level).
Proof.
  intros y c z [(Old & ?)|((? & <-)%has_single & ?)]%has_merged ?.
  - destruct (Steep _ _ z Old) as (d & ? & ?); auto. exists d. rewrite has_merged. auto with zarith.
  - destruct (merged_keeps_line z) as (d & ? & ?); [lia|]. exists d. unfold at_ in *. split; auto; lia.
Qed.
End NewLine.

(** What [add_line] does to the lines that its cut leaves. *)
Inductive line_added (p : period) (old : list segment) : option segment -> list segment -> Prop :=
| no_line offer : offer = None \/ ceiling p < floor p -> line_added p old offer old
| new_line o level : floor p <= ceiling p -> takes_over old [clip o (floor p) (ceiling p)] level ->
    line_added p old (Some o) (merged old [clip o (floor p) (ceiling p)] level).

Lemma line_added_keeps_old {p old offer lines} y c : line_added p old offer lines -> has old y c ->
  exists d, has lines y d /\ d <= c.
Proof. intros [] ?; eauto using merged_keeps_old with zarith. Qed.

(** What [line_at_floor] does. *)
Definition floor_of (lines : list segment) (p : period) : option segment :=
  match lines with [] => None | s :: _ => Some (clip s (floor p) (floor p)) end.

Lemma floor_of_is_at_the_floor lines p : at_the_floor p (floor_of lines p).
Proof. destruct lines; now intros o [= <-]. Qed.
