(** A frontier refines a list of segments: [holds]. Here are the operations that cut nothing. *)
From LotSizing Require Export Balance Bulk.

Notation segs := (map seg).

(** Each entry has the MVs of its pair, and ends before its neighbour. [after] follows the last. *)
Fixpoint chained (l : list entry) (after : segment) : Prop :=
  match l with
  | [] => True
  | e :: r => e = link e (hd after (segs r)) /\ start e <= end_ e < start (hd after (segs r)) /\
    chained r after
  end.

(** [f] is a valid tree of the segments [l], which number at most [N]. *)
Definition holds (N : Z) (f : option frontier) (l : list segment) : Prop :=
  len l <= N /\
  match f with
  | None => l = []
  | Some f => l = segs (contents (tree f)) ++ [last_of f] /\ valid (tree f) /\
              chained (contents (tree f)) (last_of f) /\ start (last_of f) <= end_ (last_of f) <= UNBOUNDED
  end.

Lemma hd_app {A} (d : A) l r : hd d (l ++ r) = hd (hd d r) l.
Proof. now destruct l. Qed.

Lemma chained_app l e r after : chained (l ++ e :: r) after <-> chained l e /\ chained (e :: r) after.
Proof.
  induction l as [|x l IH]; [cbn; tauto|]. cbn [app chained] in *. rewrite IH, map_app, hd_app. cbn. tauto.
Qed.

Lemma chained_bounds l after : chained l after -> start (hd after (segs l)) <= start after /\
  forall s, In s (segs l) -> start (hd after (segs l)) <= start s <= end_ s /\ end_ s < start after.
Proof.
  induction l as [|e l IH]; cbn; [split; [lia|easy]|]. intros (_ & ? & (? & B)%IH).
  split; [lia|]. intros s [<-|?%B]; lia.
Qed.

(** All that a descent needs to know at one entry. *)
Lemma chained_around l e r after : chained (l ++ e :: r) after ->
  chained l e /\ chained r after /\ e = link e (hd after (segs r)) /\
    next_start e = start (hd after (segs r)) /\
  start e <= end_ e < next_start e /\ next_start e <= start after /\
  (forall s, In s (segs l) -> start s <= end_ s < start e) /\
  (forall s, In s (segs r) -> next_start e <= start s <= end_ s).
Proof.
  intros (L & E & ? & R)%chained_app. pose proof (f_equal next_start E) as Next. cbn in Next.
  destruct (chained_bounds _ _ L) as (_ & BL), (chained_bounds _ _ R) as (? & BR).
  splits; auto; try lia; [intros s ?%BL|intros s ?%BR]; lia.
Qed.

Lemma chained_ordered l after : chained l after -> start after <= end_ after -> ordered (segs l ++ [after]).
Proof.
  induction l as [|e l IH]; cbn; [tauto|]. intros (_ & ? & C) ?. destruct (chained_bounds _ _ C) as (? & B).
  splits; auto; [lia|]. intros t [?%B|[<-|[]]]%in_app_iff; lia.
Qed.

Lemma holds_ordered {N f l} : holds N f l -> ordered l.
Proof. destruct f; [intros (_ & -> & _ & ? & ?); now apply chained_ordered|now intros (_ & ->)]. Qed.

Lemma holds_len {N f l} : holds N f l -> 0 <= len l <= N.
Proof. intros (? & _). lengths. Qed.

Lemma holds_none {N f l} : holds N f l -> holds N None [].
Proof. intros (? & _). split; auto. lengths. Qed.

Lemma holds_nothing {N l} : holds N None l -> l = [].
Proof. now intros []. Qed.

Lemma holds_last {N f l} : holds N (Some f) l -> exists earlier, l = earlier ++ [last_of f].
Proof. intros (_ & ? & _). eauto. Qed.

Lemma holds_bounded {N f l} s : holds N f l -> In s l -> start s <= end_ s <= UNBOUNDED.
Proof.
  destruct f; [|now intros (_ & ->)].
  intros (_ & -> & _ & (_ & B)%chained_bounds & ?) [?%B|[<-|[]]]%in_app_iff; lia.
Qed.

Lemma holds_single N s : 1 <= N -> start s <= end_ s <= UNBOUNDED -> holds N (Some (single s)) [s].
Proof. split; cbn; auto 6. Qed.

Lemma holds_shallow {N f l} : holds N (Some f) l -> 0 <= height_of (tree f) < depth N.
Proof.
  intros (? & -> & V & _). split; [now apply height_nonneg|apply height_is_logarithmic; auto; lengths].
Qed.

Lemma enough_rounds {N f l} : holds N f l -> len l < Z.of_nat (rounds_for f).
Proof.
  destruct f as [f|]; [intros (_ & -> & _)|now intros (_ & ->)]. pose proof (len_contents (tree f)).
  unfold rounds_for. lengths.
Qed.

Global Hint Resolve holds_ordered enough_rounds : core.

(** Passes from single operations to [c] descents. *)
Ltac in_descents c lemma := eapply (runs_in_units _ c); [eapply lemma; eauto|cbv beta].

Lemma first_of_tree f : valid (tree f) ->
  runs 1 (first f) (fun s k => s = hd (last_of f) (segs (contents (tree f))) /\ k <= height_of (tree f)).
Proof.
  intros V. unfold first. destruct (is_none (tree f)) eqn:Empty.
  - rewrite (is_none_nil _ Empty). now returns.
  - call first_entry_runs as e k ((r & E) & ?). rewrite under_none in E. rewrite E. returns. split; auto; lia.
Qed.

Lemma first_runs N f l : holds N (Some f) l -> runs (depth N) (first f)
  (fun s k => (exists r, l = s :: r) /\ k <= 1).
Proof.
  intros Holds. pose proof (holds_shallow Holds). destruct Holds as (_ & -> & V & _).
  in_descents 1 first_of_tree. intros s k (-> & ?). splits; try lia. destruct (contents _); cbn; eauto.
Qed.

Lemma before_last_runs N f l : holds N (Some f) l -> is_none (tree f) = false ->
  runs (depth N) (last_entry (tree f) None)
    (fun e k => (exists earlier, contents (tree f) = earlier ++ [e]) /\ k <= 1).
Proof.
  intros Holds ?. pose proof (holds_shallow Holds). destruct Holds as (_ & _ & V & _).
  in_descents 1 last_entry_runs. intros e k. rewrite under_none. intros (? & ?). splits; auto; lia.
Qed.

Lemma segments_runs N f l : holds N (Some f) l -> runs (depth N) (segments f) (fun r k => r = l /\ k <= N).
Proof.
  intros (? & -> & _). unfold segments, entries. call collect_runs as ? k (-> & ?). returns.
  rewrite under_none, app_nil_r. split; auto. pose proof (len_contents (tree f)). lengths.
Qed.

Lemma join_runs N f g l r : holds N f l -> holds N g r -> precedes l r -> len l + len r <= N ->
  runs (depth N) (join f g) (fun h k => holds N h (l ++ r) /\ k <= 2).
Proof.
  intros F G P ?. destruct f as [f|]; [destruct g as [g|]|]; cbn [join].
  2: { rewrite (holds_nothing G), app_nil_r. now returns. }
  2: { rewrite (holds_nothing F). now returns. }
  call first_runs as lowest k ((rest & Lowest) & ?).
  pose proof (holds_shallow F). pose proof (holds_shallow G).
  destruct F as (_ & L & ? & ? & ? & _), G as (_ & R & ? & ? & ? & ?).
  eapply runs_bind with (P := fun n j => joins n _ _ _ /\ j <= 1).
  { in_descents 1 bridge_runs. intros n j (J & ?). splits; [lia|exact J|lia]. }
  intros n j ((? & C & _) & ?). returns. split; [|lia]. split; [lengths|]. cbn [tree last_of]. rewrite C.
  assert (hd (last_of g) (segs (contents (tree g))) = lowest) as Next
    by (rewrite R in Lowest; destruct (contents (tree g)); now inversion Lowest).
  splits; auto.
  - rewrite L, R, map_app. same_list.
  - apply chained_app. cbn. rewrite Next. splits; auto.
    apply P; [rewrite L; apply in_elt|rewrite Lowest; now left].
Qed.

Lemma extract_max_runs N f l : holds N (Some f) l ->
  runs (depth N) (extract_max f) (fun '(_, g) k => exists rest, l = rest ++ [last_of f] /\ holds N g rest /\
    k <= 2).
Proof.
  intros Holds. pose proof (holds_shallow Holds). pose proof Holds as (? & -> & V & C & ?).
  unfold extract_max. pose proof (is_none_height _ V). destruct (is_none (tree f)) eqn:Empty.
  { returns. exists []. rewrite (is_none_nil _ Empty). splits; eauto using holds_none; lia. }
  eapply runs_bind with (P := fun n j => valid n /\ (exists e, contents (tree f) = contents n ++ [e]) /\
    j <= 1).
  { in_descents 1 without_last_runs; [split; auto; lia|]. intros n j (? & ? & ?). splits; auto; lia. }
  intros n j (? & (e & E) & ?). call before_last_runs as before k ((earlier & E') & ?). returns.
  rewrite E in *. apply app_inj_tail in E' as (<- & <-).
  apply chained_around in C as (? & _ & _ & _ & ? & ? & _).
  eexists. splits; [reflexivity| |lia]. split; [lengths|]. cbn. rewrite map_app. splits; auto; lia.
Qed.

(** After the prune at the tag's slope, both MVs of a moved pair are the old Regular one. *)
Lemma tag_converts_mvs s next moved t : start s < start next -> regular_mv s next < tag_slope t ->
  start moved = start next + tag_levels t -> cost moved = cost next + tag_cost t ->
    slope moved = tag_slope t ->
  tag_entry (link s next) t = link (tag_entry (link s next) t) moved.
Proof.
  intros ? Low Start Cost Slope. unfold link at 2, terminus_mv, covering_price, regular_mv, at_.
  cbn. rewrite Start, Cost, Slope. unfold tag_entry. cbn. unfold regular_mv in *.
  replace (cost next + _ - _) with (cost next - cost s) by lia.
  replace (start next + _ - (start s + _)) with (start next - start s) by lia.
  replace (start next + _ - (start next + _ - 1)) with 1 by lia. rewrite Z.div_1_r.
  pose proof (div_ge (cost next - cost s) (start next - start s) (tag_slope t) ltac:(lia)).
  set (last := cost next + _ - _). assert (last <= (cost next - cost s) / (start next - start s))
    by (apply div_ge; unfold last; nia).
  set (old := _ / (start next - start s)) in *. clearbody old last.
  rewrite !(proj2 (Z.leb_le _ _)) by lia. f_equal. branch_on_if; lia.
Qed.

Lemma shift_holds N f l t top : holds N (Some f) l -> settled REGULAR (tag_slope t) l ->
  Z.max (start (last_of f) + tag_levels t) top <= UNBOUNDED ->
    holds N (Some (shift f t top)) (shifted l t top).
Proof.
  intros (? & -> & V & C & _) S ?. split; [now rewrite len_shifted|]. cbn [shift tree last_of].
  destruct (tagged_spec (tree f) (Some t) V) as (? & _ & ->).
  enough (shifted (segs (contents (tree f)) ++ [last_of f]) t top =
            segs (under (Some t) (contents (tree f))) ++ [tag_last (last_of f) t top] /\
          chained (under (Some t) (contents (tree f))) (tag_last (last_of f) t top)) as (? & ?)
    by (splits; auto; cbn; lia).
  revert C S. generalize (contents (tree f)) (last_of f). clear. intros l last.
  induction l as [|e l IH]; [easy|]. intros (E & ? & C) S. cbn [map app] in S.
  destruct (IH C (settled_tail _ _ _ _ S)) as (Same & ?). set (next := hd last (segs l)) in *.
  assert (exists r, segs l ++ [last] = next :: r) as (r & R) by (destruct l; cbn; eauto).
  pose proof (S [] e next r ltac:(now rewrite R)) as Low.
  change (under (Some t) (e :: l)) with (tag_entry e t :: under (Some t) l). cbn [map app shifted chained].
  rewrite Same, R, <- E. split; auto. set (moved := hd _ (segs (under _ l))).
  assert (start moved = start next + tag_levels t /\ cost moved = cost next + tag_cost t /\
    slope moved = tag_slope t)
    as (? & ? & ?) by now destruct l.
  rewrite E. splits; auto; [apply tag_converts_mvs; auto|cbn..]; lia.
Qed.
