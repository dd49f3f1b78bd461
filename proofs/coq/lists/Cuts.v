(** Lists of segments, the states that they hold, and cuts at a level. *)
From Coq Require Export Lia ZifyBool.
From LotSizing Require Export Steps.

Global Opaque UNBOUNDED.
Global Arguments Z.add : simpl never.
Global Arguments Z.sub : simpl never.
Global Arguments Z.mul : simpl never.
Global Arguments Z.of_nat : simpl never.

(** Splits on the test of one [if] in the goal. *)
Ltac branch_on_if :=
  match goal with |- context [if ?test then _ else _] =>
    lazymatch test with context [if _ then _ else _] => fail | _ => destruct test eqn:? end
  end.
Ltac splits := repeat match goal with |- _ /\ _ => split end.
Ltac fields := unfold clip in *; unfold at_ in *; cbn [start end_ cost slope period_of source] in *.

Definition len {A} (l : list A) : Z := Z.of_nat (length l).
Ltac lengths := unfold len in *; repeat (rewrite ?app_length, ?map_length in *; cbn [length] in * ); lia.

Lemma div_ge a b q : 0 < b -> (q <= a / b <-> q * b <= a).
Proof. intros. pose proof (Z.div_mod a b). pose proof (Z.mod_pos_bound a b). nia. Qed.

Lemma crossing_le gap closing k : 0 < closing -> (crossing gap closing <= k <-> gap <= k * closing).
Proof. intros H. unfold crossing. pose proof (div_ge (- gap) closing (- k) H). lia. Qed.

(** Segments that are not empty, in level order, and disjoint. *)
Fixpoint ordered (l : list segment) : Prop :=
  match l with
  | [] => True
  | s :: r => start s <= end_ s /\ (forall t, In t r -> end_ s < start t) /\ ordered r
  end.

Definition precedes (l r : list segment) := forall s t, In s l -> In t r -> end_ s < start t.

Lemma ordered_app l r : ordered (l ++ r) <-> ordered l /\ ordered r /\ precedes l r.
Proof.
  unfold precedes. induction l as [|s l IH]; cbn; [tauto|]. rewrite IH. setoid_rewrite in_app_iff.
  split; [|intuition auto]. intros (? & ? & ? & ? & ?). splits; auto. intros ? ? [<-|?]; auto.
Qed.

Lemma ordered_in l s : ordered l -> In s l -> start s <= end_ s.
Proof. induction l; cbn; intuition (subst; auto). Qed.

Lemma ordered_apart l s t : ordered l -> In s l -> In t l -> s = t \/ end_ s < start t \/ end_ t < start s.
Proof. induction l; cbn; [tauto|]. intros (? & ? & ?) [->|?] [->|?]; auto. Qed.

Lemma ordered_around l s r : ordered (l ++ s :: r) ->
  start s <= end_ s /\ (forall t, In t l -> start t <= end_ t < start s) /\
  (forall t, In t r -> end_ s < start t <= end_ t).
Proof.
  intros (L & (? & ? & R) & P)%ordered_app. splits; auto; intros t ?; split; eauto using ordered_in.
  apply P; cbn; auto.
Qed.

(** The list holds the state: level [y] at cost [c]. *)
Definition has (l : list segment) (y c : Z) := exists s, In s l /\ start s <= y <= end_ s /\ at_ s y = c.

Lemma has_nil y c : ~ has [] y c.
Proof. intros (? & [] & _). Qed.

Lemma has_app l r y c : has (l ++ r) y c <-> has l y c \/ has r y c.
Proof. unfold has. setoid_rewrite in_app_iff. firstorder. Qed.

Lemma has_single s y c : has [s] y c <-> start s <= y <= end_ s /\ at_ s y = c.
Proof. split; [intros (? & [<-|[]] & ?); auto|exists s; cbn; auto]. Qed.

Lemma has_in l s y : In s l -> start s <= y <= end_ s -> has l y (at_ s y).
Proof. exists s; auto. Qed.

Lemma has_anchor l s : ordered l -> In s l -> has l (start s) (cost s).
Proof. intros O I. pose proof (ordered_in _ _ O I). exists s. unfold at_. splits; auto; lia. Qed.

Lemma has_unique l y c d : ordered l -> has l y c -> has l y d -> c = d.
Proof. intros O (s & S & ? & <-) (t & T & ? & <-). destruct (ordered_apart l s t O S T) as [->|]; lia. Qed.

(** [s] is a stretch of [whole], with the same origin. *)
Definition part (s whole : segment) :=
  start whole <= start s /\ end_ s <= end_ whole /\ cost s = at_ whole (start s) /\
  slope s = slope whole /\ period_of s = period_of whole /\ source s = source whole.

Definition parts (l wholes : list segment) := forall s, In s l -> exists w, In w wholes /\ part s w.

Lemma part_refl s : part s s.
Proof. unfold part, at_. lia. Qed.

Lemma part_at s w y : part s w -> at_ s y = at_ w y.
Proof. unfold part, at_. intros (_ & _ & -> & -> & _). lia. Qed.

Lemma part_trans s t w : part s t -> part t w -> part s w.
Proof. intros A B. pose proof (part_at t w (start s) B). unfold part in *. lia. Qed.

Lemma parts_incl l r : incl l r -> parts l r.
Proof. intros H s I. eauto using part_refl. Qed.

Lemma parts_trans l m r : parts l m -> parts m r -> parts l r.
Proof. intros A B s (t & (w & ? & ?)%B & ?)%A. eauto using part_trans. Qed.

Lemma parts_has l r y c : parts l r -> has l y c -> has r y c.
Proof.
  intros A (s & (w & ? & P)%A & ? & <-). exists w. rewrite (part_at _ _ _ P). unfold part in P.
  splits; auto; lia.
Qed.

(** * What [up_to] and [from_level] do to the list *)

Definition piece_to (k : Z) (s : segment) :=
  if k <? start s then [] else if end_ s <=? k then [s] else [clip s (start s) k].
Definition piece_from (k : Z) (s : segment) :=
  if end_ s <? k then [] else if k <=? start s then [s] else [clip s k (end_ s)].
Definition cut_to (l : list segment) (k : Z) := flat_map (piece_to k) l.
Definition cut_from (l : list segment) (k : Z) := flat_map (piece_from k) l.

Lemma cut_to_app l r k : cut_to (l ++ r) k = cut_to l k ++ cut_to r k.
Proof. apply flat_map_app. Qed.
Lemma cut_from_app l r k : cut_from (l ++ r) k = cut_from l k ++ cut_from r k.
Proof. apply flat_map_app. Qed.
Lemma cut_to_cons s r k : cut_to (s :: r) k = piece_to k s ++ cut_to r k.
Proof. reflexivity. Qed.
Lemma cut_from_cons s r k : cut_from (s :: r) k = piece_from k s ++ cut_from r k.
Proof. reflexivity. Qed.

Ltac cut_by_cases l H :=
  let s := fresh "s" in let IH := fresh "IH" in
  induction l as [|s l IH]; [reflexivity|];
  rewrite ?cut_to_cons, ?cut_from_cons, IH by (intros; apply H; cbn; auto);
  specialize (H s (or_introl eq_refl)); unfold piece_to, piece_from; repeat branch_on_if; auto; lia.

Lemma cut_to_all l k : (forall s, In s l -> start s <= end_ s <= k) -> cut_to l k = l.
Proof. intros H. cut_by_cases l H. Qed.
Lemma cut_to_none l k : (forall s, In s l -> k < start s) -> cut_to l k = [].
Proof. intros H. cut_by_cases l H. Qed.
Lemma cut_from_all l k : (forall s, In s l -> k <= start s <= end_ s) -> cut_from l k = l.
Proof. intros H. cut_by_cases l H. Qed.
Lemma cut_from_none l k : (forall s, In s l -> end_ s < k) -> cut_from l k = [].
Proof. intros H. cut_by_cases l H. Qed.

Lemma in_cut_to l k s : In s (cut_to l k) -> end_ s <= k /\ exists w, In w l /\ part s w.
Proof.
  intros (w & W & I)%in_flat_map. revert I. unfold piece_to.
  repeat branch_on_if; cbn; intros I; destruct I; try tauto; subst s;
    (split; [|exists w; split; auto; unfold part]); fields; lia.
Qed.

Lemma in_cut_from l k s : In s (cut_from l k) -> k <= start s /\ exists w, In w l /\ part s w.
Proof.
  intros (w & W & I)%in_flat_map. revert I. unfold piece_from.
  repeat branch_on_if; cbn; intros I; destruct I; try tauto; subst s;
    (split; [|exists w; split; auto; unfold part]); fields; lia.
Qed.

Lemma parts_cut_to l k : parts (cut_to l k) l.
Proof. intros s I. apply (in_cut_to _ _ _ I). Qed.
Lemma parts_cut_from l k : parts (cut_from l k) l.
Proof. intros s I. apply (in_cut_from _ _ _ I). Qed.

Lemma has_cut_to l k y c : has (cut_to l k) y c <-> has l y c /\ y <= k.
Proof.
  split.
  - intros H. split; [eauto using parts_has, parts_cut_to|]. destruct H as (s & []%in_cut_to & ?). lia.
  - intros [(s & (l1 & l2 & ->)%in_split & ? & <-) ?]. rewrite cut_to_app, cut_to_cons, !has_app.
    right; left. unfold piece_to. repeat branch_on_if; rewrite ?has_single; fields; lia.
Qed.

Lemma has_cut_from l k y c : has (cut_from l k) y c <-> has l y c /\ k <= y.
Proof.
  split.
  - intros H. split; [eauto using parts_has, parts_cut_from|]. destruct H as (s & []%in_cut_from & ?). lia.
  - intros [(s & (l1 & l2 & ->)%in_split & ? & <-) ?]. rewrite cut_from_app, cut_from_cons, !has_app.
    right; left. unfold piece_from. repeat branch_on_if; rewrite ?has_single; fields; lia.
Qed.

Lemma cuts_precede l r j k : j < k -> precedes (cut_to l j) (cut_from r k).
Proof. intros ? s t []%in_cut_to []%in_cut_from. lia. Qed.

Lemma len_cut_to l k : len (cut_to l k) <= len l.
Proof. induction l; [easy|]. rewrite cut_to_cons. unfold piece_to. repeat branch_on_if; lengths. Qed.
Lemma len_cut_from l k : len (cut_from l k) <= len l.
Proof. induction l; [easy|]. rewrite cut_from_cons. unfold piece_from. repeat branch_on_if; lengths. Qed.

(** At most one segment is cut in two. *)
Lemma len_cuts l j k : ordered l -> j < k -> len (cut_to l j) + len (cut_from l k) <= len l + 1.
Proof.
  intros O ?. induction l as [|s l IH]; [easy|]. destruct O as (? & After & O). specialize (IH O).
  rewrite cut_to_cons, cut_from_cons. unfold piece_from. destruct (end_ s <? k) eqn:?.
  - unfold piece_to. repeat branch_on_if; lengths.
  - rewrite cut_to_none by (intros t ?%After; lia). pose proof (len_cut_from l k).
    unfold piece_to. repeat branch_on_if; lengths.
Qed.

Lemma cut_around l s r : ordered (l ++ s :: r) ->
  cut_to (l ++ s :: r) (start s - 1) = l /\ cut_from (l ++ s :: r) (end_ s + 1) = r.
Proof.
  intros (? & L & R)%ordered_around. rewrite cut_to_app, cut_from_app. split.
  - rewrite cut_to_all, cut_to_none; [apply app_nil_r|intros t [<-|?%R]; lia|intros t ?%L; lia].
  - rewrite cut_from_none, cut_from_cons, cut_from_all; [|intros t ?%R; lia|intros t ?%L; lia].
    unfold piece_from. branch_on_if; auto; lia.
Qed.

(** All segments of a cut but the last are whole. *)
Lemma cut_to_prefix l k : ordered l -> forall whole s, cut_to l k = whole ++ [s] -> exists r, l = whole ++ r.
Proof.
  induction l as [|t l IH]; intros O [|w whole] s E; try discriminate; [now exists (t :: l)|].
  destruct O as (? & After & O). revert E. rewrite cut_to_cons. unfold piece_to. repeat branch_on_if.
  - rewrite cut_to_none by (intros ? ?%After; lia). discriminate.
  - intros [= <- (r & ->)%IH]; auto. now exists r.
  - rewrite cut_to_none by (intros ? ?%After; lia). destruct whole; discriminate.
Qed.
