(** The AVL tree with lazy tags refines its list of entries, and stays balanced (Lemma 13). *)
From LotSizing Require Export Runs.

Definition under (owed : option tag) (l : list entry) := map (fun e => entry_under e owed) l.

(** The entries in order, read through the pending tags. *)
Fixpoint contents (n : node) : list entry :=
  match n with
  | Nil => []
  | Node l e r _ _ _ pending => under pending (contents l) ++ e :: under pending (contents r)
  end.

Definition reaches (kind : bool) (p : Z) (l : list entry) := Exists (fun e => p <= stored_mv kind e) l.

(** Every node has its true height and its subtree's two maxima, and its children's heights differ by
    at most 1. *)
Fixpoint valid (n : node) : Prop :=
  match n with
  | Nil => True
  | Node l _ r h _ _ _ =>
      valid l /\ valid r /\ h = 1 + Z.max (height_of l) (height_of r) /\
      -1 <= height_of l - height_of r <= 1 /\
      forall kind p, p <= largest_mv n kind <-> reaches kind p (contents n)
  end.

Lemma under_none l : under None l = l.
Proof. apply map_id. Qed.

Lemma tags_compose e pending owed :
  entry_under (entry_under e pending) owed = entry_under e (owed_below pending owed).
Proof. destruct pending, owed; auto. unfold entry_under, tag_entry. cbn. f_equal; [f_equal|]; lia. Qed.

Lemma under_node owed l e r h x y pending : under owed (contents (Node l e r h x y pending)) =
  under (owed_below pending owed) (contents l) ++ entry_under e owed :: under (owed_below pending owed)
    (contents r).
Proof.
  unfold under. cbn [contents]. unfold under. rewrite map_app. cbn [map]. rewrite !map_map.
  f_equal; [|f_equal]; apply map_ext; intros; apply tags_compose.
Qed.

Lemma stored_mv_under kind e owed : stored_mv kind (entry_under e owed) = stored_mv (kind_under kind owed) e.
Proof. now destruct owed, kind. Qed.

Lemma reaches_under kind p owed l : reaches kind p (under owed l) <-> reaches (kind_under kind owed) p l.
Proof. unfold reaches, under. rewrite Exists_map, !Exists_exists. now setoid_rewrite stored_mv_under. Qed.

Lemma reaches_around kind p l e r :
  reaches kind p (l ++ e :: r) <-> reaches kind p l \/ p <= stored_mv kind e \/ reaches kind p r.
Proof. unfold reaches. now rewrite Exists_app, Exists_cons. Qed.

Lemma reaches_iff n kind p :
  valid n -> (reaches kind p (contents n) <-> is_none n = false /\ p <= largest_mv n kind).
Proof. destruct n; [split; [now intros ?%Exists_nil|easy]|]. intros (_ & _ & _ & _ & <-). tauto. Qed.

Lemma height_nonneg n : valid n -> 0 <= height_of n.
Proof. induction n; cbn; [lia|]. intros (?%IHn1 & _ & ? & _). lia. Qed.

Lemma is_none_height n : valid n -> is_none n = (height_of n =? 0).
Proof. destruct n; auto. intros (?%height_nonneg & _ & ? & _). cbn. lia. Qed.

Lemma is_none_nil n : is_none n = true -> n = Nil.
Proof. now destruct n. Qed.

Lemma tagged_spec n owed : valid n ->
  valid (tagged n owed) /\ height_of (tagged n owed) = height_of n /\
    contents (tagged n owed) = under owed (contents n).
Proof.
  destruct n as [|l e r h x y pending], owed as [t|]; rewrite ?under_none; auto.
  intros (L & R & H & ? & Maxima).
  assert (E : contents (tagged (Node l e r h x y pending) (Some t)) = under (Some t)
    (contents (Node l e r h x y pending))).
  { rewrite under_node. cbn. branch_on_if; auto. pose proof (height_nonneg _ L).
    pose proof (height_nonneg _ R).
    rewrite (is_none_nil l), (is_none_nil r); auto; rewrite is_none_height; auto; lia. }
  splits; auto. cbn [tagged valid] in *. splits; auto; try lia. intros kind p.
  rewrite E, reaches_under, <- Maxima. now destruct kind.
Qed.

(** A node as the code reads it: through [left_of] and [right_of]. *)
Lemma view n : valid n -> 0 < height_of n ->
  valid (left_of n) /\ valid (right_of n) /\
    contents n = contents (left_of n) ++ entry_of n :: contents (right_of n) /\
  (height_of n = 1 + height_of (left_of n) \/ height_of n = 1 + height_of (right_of n)) /\
  1 <= height_of n - height_of (left_of n) <= 2 /\ 1 <= height_of n - height_of (right_of n) <= 2 /\
  0 <= height_of (left_of n) /\ 0 <= height_of (right_of n).
Proof.
  destruct n as [|l e r h x y t]; [easy|]. intros (L & R & ? & ? & _) _. cbn [left_of right_of height_of].
  destruct (tagged_spec l t L) as (? & -> & ->), (tagged_spec r t R) as (? & -> & ->).
  splits; auto using height_nonneg; lia.
Qed.

Lemma contents_branch l e r : contents (branch l e r) = contents l ++ e :: contents r.
Proof. cbn. now rewrite !under_none. Qed.

Lemma height_branch l e r : height_of (branch l e r) = 1 + Z.max (height_of l) (height_of r).
Proof. reflexivity. Qed.

Lemma valid_branch l e r : valid l -> valid r -> -1 <= height_of l - height_of r <= 1 -> valid (branch l e r).
Proof.
  intros L R ?. unfold branch. cbn [valid]. splits; auto; try lia. intros kind p.
  cbn [contents]. rewrite !under_none, reaches_around, !reaches_iff by auto.
  unfold REGULAR, TERMINUS. destruct kind, (is_none l), (is_none r); cbn [largest_mv]; lia.
Qed.

Global Opaque branch.

(** [n] is a valid tree of these entries, as high as the higher of [l] and [r] or one more. *)
Definition joins (n l : node) (e : entry) (r : node) :=
  valid n /\ contents n = contents l ++ e :: contents r /\
  Z.max (height_of l) (height_of r) <= height_of n <= 1 + Z.max (height_of l) (height_of r).

Ltac view_of n := let E := fresh "E" in destruct (view n) as (? & ? & E & ? & ? & ? & ? & ?);
  [assumption|lia|].
Ltac same_list := repeat (rewrite <- app_assoc; cbn [app]); reflexivity.

Ltac known_maxima :=
  repeat match goal with |- context [Z.max ?a ?b] =>
    lazymatch constr:((a, b)) with context [Z.max] => fail | _ =>
      first [rewrite (Z.max_l a b) by lia|rewrite (Z.max_r a b) by lia] end
  end.

Lemma balance_spec l e r : valid l -> valid r -> -2 <= height_of l - height_of r <= 2 ->
  joins (balance l e r) l e r /\
  (-1 <= height_of l - height_of r <= 1 -> height_of (balance l e r) = 1 + Z.max (height_of l) (height_of r)).
Proof.
  intros L R ?. pose proof (height_nonneg _ L). pose proof (height_nonneg _ R). unfold balance, joins.
  destruct (Z.ltb_spec (height_of r + 1) (height_of l));
    [|destruct (Z.ltb_spec (height_of l + 1) (height_of r))].
  1: view_of l; cbv zeta; destruct (Z.leb_spec (height_of (right_of l)) (height_of (left_of l)));
       [|view_of (right_of l)].
  3: view_of r; cbv zeta; destruct (Z.leb_spec (height_of (left_of r)) (height_of (right_of r)));
       [|view_of (left_of r)].
  all: rewrite !contents_branch, !height_branch, ?E, ?E0.
  all: split; [split; [|split; [same_list|]]|].
  all: repeat lazymatch goal with |- valid (branch _ _ _) => apply valid_branch | H :
    valid ?n |- valid ?n => exact H end.
  all: rewrite ?height_branch; known_maxima; lia.
Qed.

Lemma bridge_loop_runs e fuel : forall l r, valid l -> valid r ->
  Z.abs (height_of l - height_of r) < Z.of_nat fuel ->
  runs 1 (bridge_loop fuel l e r) (fun n k => joins n l e r /\ k <= 1 + Z.abs (height_of l - height_of r)).
Proof.
  induction fuel as [|fuel IH]; intros l r L R ?; [lia|]. cbn [bridge_loop]. ticks.
  pose proof (height_nonneg _ L). pose proof (height_nonneg _ R). repeat branch_on_if.
  - view_of l. call IH as inner k ((? & C & ?) & ?). returns.
    destruct (balance_spec (left_of l) (entry_of l) inner) as ((? & B & ?) & ?); auto; [lia|].
    unfold joins. rewrite B, C, E. splits; auto; [same_list|lia..].
  - view_of r. call IH as inner k ((? & C & ?) & ?). returns.
    destruct (balance_spec inner (entry_of r) (right_of r)) as ((? & B & ?) & ?); auto; [lia|].
    unfold joins. rewrite B, C, E. splits; auto; [same_list|lia..].
  - returns. unfold joins. rewrite contents_branch, height_branch.
    splits; auto; [apply valid_branch; auto|..]; lia.
Qed.

Lemma bridge_runs l e r : valid l -> valid r ->
  runs 1 (bridge l e r) (fun n k => joins n l e r /\ k <= 1 + Z.abs (height_of l - height_of r)).
Proof.
  intros L R. pose proof (height_nonneg _ L). pose proof (height_nonneg _ R).
  apply bridge_loop_runs; auto. unfold fuel_for. lia.
Qed.

Lemma enough_fuel n : height_of n < Z.of_nat (fuel_for n).
Proof. unfold fuel_for. lia. Qed.

Lemma first_entry_runs n : forall owed, valid n -> is_none n = false ->
  runs 1 (first_entry n owed) (fun e k => (exists r, under owed (contents n) = e :: r) /\ k <= height_of n).
Proof.
  induction n as [|l IH e r _ h x y t]; [easy|]. intros owed (L & _ & ? & _) _.
  pose proof (height_nonneg _ L).
  rewrite under_node. cbn [first_entry height_of]. ticks. destruct (is_none l) eqn:Empty.
  - apply is_none_nil in Empty as ->. returns. split; [now eexists|lia].
  - call IH as first k ((? & ->) & ?). split; [now eexists|lia].
Qed.

Lemma last_entry_runs n : forall owed, valid n -> is_none n = false ->
  runs 1 (last_entry n owed) (fun e k => (exists l, under owed (contents n) = l ++ [e]) /\ k <= height_of n).
Proof.
  induction n as [|l _ e r IH h x y t]; [easy|]. intros owed (_ & R & ? & _) _.
  pose proof (height_nonneg _ R).
  rewrite under_node. cbn [last_entry height_of]. ticks. destruct (is_none r) eqn:Empty.
  - apply is_none_nil in Empty as ->. returns. split; [now eexists|lia].
  - call IH as last k ((? & ->) & ?). split; [|lia]. rewrite app_comm_cons, app_assoc. now eexists.
Qed.

Lemma without_last_runs fuel : forall n, valid n -> 0 < height_of n < Z.of_nat fuel ->
  runs 1 (without_last fuel n) (fun m k => valid m /\ (exists e, contents n = contents m ++ [e]) /\
    height_of n - 1 <= height_of m <= height_of n /\ k <= height_of n).
Proof.
  induction fuel as [|fuel IH]; intros n V ?; [lia|]. cbn [without_last]. ticks. view_of n. rewrite E.
  pose proof (is_none_height (right_of n) ltac:(auto)). destruct (is_none (right_of n)) eqn:Empty.
  - returns. splits; auto; try lia. rewrite (is_none_nil _ Empty). now eexists.
  - call IH as r k (? & (e & ->) & ? & ?). returns.
    destruct (balance_spec (left_of n) (entry_of n) r) as ((? & -> & ?) & ?); auto; [lia|].
    splits; auto; try lia. exists e. same_list.
Qed.

Lemma with_last_runs e fuel : forall n, valid n -> 0 < height_of n < Z.of_nat fuel ->
  runs 1 (with_last fuel n e)
    (fun m k => valid m /\ (exists l old, contents n = l ++ [old] /\ contents m = l ++ [e]) /\
    height_of m = height_of n /\ k <= height_of n).
Proof.
  induction fuel as [|fuel IH]; intros n V ?; [lia|]. cbn [with_last]. ticks. view_of n. rewrite E.
  pose proof (is_none_height (right_of n) ltac:(auto)). destruct (is_none (right_of n)) eqn:Empty.
  - returns. rewrite contents_branch, height_branch. cbn [height_of].
    splits; [apply valid_branch; cbn; auto| |..]; try lia. rewrite (is_none_nil _ Empty). now do 2 eexists.
  - call IH as r k (? & (l & old & -> & C) & ? & ?). returns. rewrite contents_branch, height_branch, C.
    splits; [apply valid_branch; auto| |..]; try lia.
    exists (contents (left_of n) ++ entry_of n :: l), old. split; same_list.
Qed.

Lemma len_contents n : len (contents n) = Z.of_nat (size n).
Proof. induction n; cbn [contents size]; unfold under; lengths. Qed.

Lemma collect_runs u n : 1 <= u -> forall owed found,
  runs u (collect n owed found) (fun l k => l = under owed (contents n) ++ found /\ k <= Z.of_nat (size n)).
Proof.
  intros U. induction n as [|l L e r R h x y t]; intros owed found; [now returns|].
  rewrite under_node. cbn [collect size]. ticks. call R as ? ? (-> & ?). call L as ? ? (-> & ?).
  split; [same_list|lia].
Qed.

(** * A valid tree is shallow *)

(** A bound on the nodes of one descent, in a tree of at most [m] entries. *)
Definition depth (m : Z) : Z := 2 * Z.log2 (m + 1) + 2.

Lemma depth_is m : depth m = 2 * Z.log2 (m + 1) + 2.
Proof. reflexivity. Qed.

Lemma depth_positive m : 1 <= depth m.
Proof. unfold depth. pose proof (Z.log2_nonneg (m + 1)). lia. Qed.

Lemma depth_is_logarithmic n : 0 <= n -> depth (2 * n + 1) = 2 * Z.log2 (n + 1) + 4.
Proof.
  intros. unfold depth. replace (2 * n + 1 + 1) with (2 * (n + 1)) by lia. rewrite Z.log2_double; lia.
Qed.

Lemma high_trees_are_large n : valid n -> forall k, 0 <= k -> 2 * k <= height_of n ->
  2 ^ k <= Z.of_nat (size n) + 1.
Proof.
  induction n as [|l L e r R h x y t]; intros V k ? ?; (destruct (Z.eq_dec k 0) as [->|]; [lia|]); cbn in *;
    [lia|].
  destruct V as (VL & VR & ? & ? & _). specialize (L VL (k - 1)). specialize (R VR (k - 1)).
  replace k with (Z.succ (k - 1)) by lia. rewrite Z.pow_succ_r; lia.
Qed.

Theorem height_is_logarithmic n m : valid n -> len (contents n) <= m -> height_of n < depth m.
Proof.
  intros V. rewrite len_contents. intros. unfold depth. apply Z.nle_gt. intros ?.
  pose proof (Z.log2_nonneg (m + 1)).
  pose proof (high_trees_are_large n V (Z.succ (Z.log2 (m + 1)))) as Large.
  destruct (Z.log2_spec (m + 1)) as (_ & Small); [lia|]. set (power := 2 ^ _) in *. lia.
Qed.

Global Opaque depth.
Global Hint Resolve depth_positive enough_fuel : core.
