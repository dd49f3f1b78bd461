(** A station on trees keeps the invariant, in amortised O(1) descents: each segment pays 17 for its
    removal. *)
From LotSizing Require Export StepsRun Station Fast.

Section Stations.
Variables (N : Z) (before p : period) (reached : Z -> Z -> Prop).

Definition station_ends (f lines : list segment) (g h : option frontier) (k : Z) := exists f' lines',
  holds N g f' /\ holds N h lines' /\ leaves p reached f lines f' lines' /\
  len f' <= len f + 2 /\ len lines' <= len lines + 1 /\
  k + 17 * (len f' + len lines') <= 145 + 17 * (len f + len lines).

Lemma sources_have_room g kept removed :
  sane p -> pruned REGULAR (p2 p) (cut_to g (floor p - 1)) kept removed ->
  ordered kept -> forall s, In s kept -> start s + Q p <= UNBOUNDED.
Proof.
  intros [_ _ _ _ ?] Pruned Kept s (_ & ?)%(has_anchor _ _ Kept)%(parts_has _ _ _ _
    (pruned_parts Pruned))%has_cut_to. lia.
Qed.

Ltac all_ordered := repeat (apply Forall_cons; [eapply holds_ordered; eassumption|]); apply Forall_nil.

Lemma paper_station_runs tree f : holds N tree f -> len f + 2 <= N -> ready before p reached f [] ->
  is_open p -> smooth p ->
  runs (depth N) (paper_station tree p (p1 p) (bulk_of p)) (fun g k => station_ends f [] g None k).
Proof.
  intros Holds ? Ready Open Smooth. unfold paper_station, trim.
  pose proof (terms_are_sane _ _ _ _ _ Ready) as Sane. pose proof Sane as [? _ _ _ ?].
  call up_to_runs as trimmed ? (Trimmed & ?). pose proof (len_cut_to f (ceiling p)).
  call (prune_runs N trimmed) as pruned ? (g & dropped & G & First & ?). pose proof (pruned_len First).
  call (split_runs N pruned) as (short, reaching) ? (Short & Reaching & ?).
  pose proof (len_cuts g (floor p - 1) (floor p) (holds_ordered G) ltac:(lia)).
  call (top_up_runs _ _ _ _ _ Short (holds_ordered G) (pruned_settled First)) as offer ? (Best & ?).
  call (prune_runs N short) as sources ? (kept & removed & Kept & Pruned & ?). pose proof (pruned_len Pruned).
  call (bulk_update_runs _ _ _ _ _ Kept (pruned_settled Pruned)) as moved ? (Moved & ?).
  { eapply sources_have_room; eauto. }
  pose proof (len_bulk_orders kept p (bulk_of p)). pose proof (pruned_parts First) as Parts.
  call (line_merge_runs _ _ _ _ _ _ _ Reaching Moved) as (below, above) ? (level & Below & Above & Takes & ?).
  { eapply station_is_mergeable; eauto. }
  pose proof (len_cut_to (cut_from g (floor p)) (level - 1)).
  pose proof (len_cut_from (bulk_orders kept p (bulk_of p)) level).
  call (join_runs _ _ _ _ _ Below Above) as joined ? (Joined & ?); [apply cuts_precede; lia|lengths|].
  assert (At : at_the_floor p offer) by (intros o ->; eauto using best_offer_is_at_the_floor).
  assert (Length := len_with_floor _ _ _ At (fun s I => proj1 (joined_is_made _ _ _ _ _ Ready Open _ _ _ Parts
    Pruned (holds_ordered Kept) level s I))).
  unfold merged in Length.
  call (settle_floor_runs _ _ _ _ _ Joined At) as settled ? (Settled & ?); [lengths|].
  call (prune_runs N settled) as result ? (f' & last & Result & Last & ?). pose proof (pruned_len Last).
  exists f', []. splits; eauto using holds_none; [|lengths..].
  eapply paper_station_on_lists; eauto. unfold merged. all_ordered.
Qed.

Lemma wide_loop_runs a removed : forall best, runs (depth N) (wide_loop best removed p a) (fun o k =>
  o = fold_left (fun best s => cheaper best (order_to_floor s p a)) removed best /\ k <= len removed).
Proof.
  induction removed as [|s removed IH]; intros best; cbn [wide_loop]; [now returns|].
  ticks. call IH as o k (? & ?). split; auto. lengths.
Qed.

Lemma wide_top_up_runs sources short kept removed :
  holds N sources kept -> pruned REGULAR (p2 p) short kept removed -> rises short (p2 p) -> sane p ->
    ordered short ->
  runs (depth N) (wide_top_up sources removed p (tl (tiers p)))
    (fun offer k => wide_offer p short offer /\ k <= len removed).
Proof.
  intros Kept Pruned ? [_ Cheaper _ _ _] Short. unfold wide_top_up, wide_offer, has_regular. revert Cheaper.
  unfold regular_of, regular_price. destruct (tl (tiers p)) as [|regular ?]; cbn [hd]; intros.
  { destruct sources; returns; (split; [now right|lengths]). }
  destruct sources as [f|].
  - call wide_loop_runs as ? k (-> & ?). returns. split; [left; split; [easy|]|lia].
    destruct (holds_last Kept) as (earlier & ->). eapply last_survivor_is_best; eauto.
  - returns. split; [left; split; [easy|]|lengths]. pose proof (holds_nothing Kept) as ->.
    destruct short as [|s short]; [easy|].
    now destruct (bulk_prune_keeps_an_anchor s Pruned Short (or_introl eq_refl)) as (? & [] & _).
Qed.

Lemma add_line_runs tree lines offer : let older := cut_from lines (floor p) in
  holds N tree lines -> len lines + 1 <= N -> ceiling p <= UNBOUNDED ->
  (forall o, offer = Some o -> steep (slope o) (floor p) older) ->
  (forall s, In s older -> floor p <= start s /\ end_ s <= ceiling p) ->
  runs (depth N) (add_line tree offer p) (fun g k => exists lines',
    holds N g lines' /\ line_added p older offer lines' /\ len lines' <= len lines + 1 /\
    k + 17 * len lines' <= 39 + 17 * len lines).
Proof.
  intros older Holds ? ? Steep Within. unfold add_line. call from_level_runs as cut ? (Cut & ?).
  pose proof (len_cut_from lines (floor p)) as Fewer. fold older in Cut, Fewer |- *.
  destruct offer as [o|]; [destruct (Z.ltb_spec (ceiling p) (floor p))|].
  1, 3: returns; exists older; splits; auto using no_line; lia.
  set (line := clip o _ _). assert (Line : holds N (Some (single line)) [line])
    by (apply holds_single; [lengths|cbn; lia]).
  call (line_merge_runs _ _ _ _ _ _ _ Cut Line) as (below, above) ? (level & Below & Above & Takes & ?).
  { apply line_is_mergeable; eauto. now apply (Steep o). }
  pose proof (len_cut_to older (level - 1)). pose proof (len_cut_from [line] level).
  call (join_runs _ _ _ _ _ Below Above) as joined ? (Joined & ?); [apply cuts_precede; lia|lengths|].
  eexists. splits; [exact Joined|now apply new_line|lengths..].
Qed.

Lemma line_at_floor_runs tree lines : holds N tree lines ->
  runs (depth N) (line_at_floor tree p) (fun offer k => offer = floor_of lines p /\ k <= 1).
Proof.
  intros Holds. destruct tree; cbn [line_at_floor]; [|rewrite (holds_nothing Holds); now returns].
  call first_runs as ? ? ((? & ->) & ?). returns. split; auto; lia.
Qed.

Lemma lumpy_station_runs tree other f lines : holds N tree f -> holds N other lines ->
  len f + 2 <= N -> len lines + 1 <= N -> ready before p reached f lines -> is_open p ->
  runs (depth N) (lumpy_station tree other p (bulk_of p) (tl (tiers p)))
    (fun '(g, h) k => station_ends f lines g h k).
Proof.
  intros Holds Lines ? ? Ready Open. unfold lumpy_station, trim.
  pose proof (terms_are_sane _ _ _ _ _ Ready) as Sane. pose proof Sane as [? _ _ _ ?].
  call (up_to_runs N tree) as trimmed ? (G & ?). pose proof (len_cut_to f (ceiling p)).
  call (up_to_runs N other) as older ? (Older & ?). pose proof (len_cut_to lines (ceiling p)).
  assert (Parts : parts (cut_to f (ceiling p)) (cut_to f (ceiling p))) by apply parts_incl, incl_refl.
  call (split_runs N trimmed) as (short, reaching) ? (Short & Reaching & ?).
  pose proof (len_cuts _ (floor p - 1) (floor p) (holds_ordered G) ltac:(lia)).
  call (prune_listed_runs N short) as (sources, removed) ? (kept & Kept & Pruned & ?).
  pose proof (pruned_len Pruned).
  call (wide_top_up_runs _ _ _ _ Kept Pruned) as offer ? (Wide & ?).
  { eapply rises_parts; [|apply Ready]. eauto using parts_trans, parts_cut_to. }
  call (bulk_update_runs _ _ _ _ _ Kept (pruned_settled Pruned)) as moved ? (Moved & ?).
  { eapply sources_have_room; eauto. }
  pose proof (len_bulk_orders kept p (bulk_of p)).
  call (line_merge_runs _ _ _ _ _ _ _ Reaching Moved) as (below, above) ? (level & Below & Above & Takes & ?).
  { eapply station_is_mergeable; eauto. }
  pose proof (len_cut_to (cut_from (cut_to f (ceiling p)) (floor p)) (level - 1)).
  pose proof (len_cut_from (bulk_orders kept p (bulk_of p)) level).
  call (add_line_runs _ _ offer Older) as added ? (lines' & Lines' & Added & ? & ?).
  { intros o ->. rewrite (wide_offer_slope _ _ _ Wide). eapply older_is_steep; eauto. }
  { intros s (? & ? & _)%(older_is_made p f). auto. }
  call (join_runs _ _ _ _ _ Below Above) as joined ? (Joined & ?); [apply cuts_precede; lia|lengths|].
  call (line_at_floor_runs _ _ Lines') as ? ? (-> & ?). pose proof (floor_of_is_at_the_floor lines' p) as At.
  assert (Length := len_with_floor _ _ _ At (fun s I => proj1 (joined_is_made _ _ _ _ _ Ready Open _ _ _ Parts
    Pruned (holds_ordered Kept) level s I))).
  unfold merged in Length.
  call (settle_floor_runs _ _ _ _ _ Joined At) as result ? (Result & ?); [lengths|].
  returns. do 2 eexists. splits; [exact Result|exact Lines'| |lengths..].
  eapply lumpy_station_on_lists; eauto. unfold merged. all_ordered.
Qed.

Lemma station_runs last f lines lumpy :
  holds N (Some (stage_frontier last)) f -> holds N (stage_lines last) lines ->
  len f + 2 <= N -> len lines + 1 <= N -> ready before p reached f lines ->
  (lumpy = false -> stage_lines last = None /\ (is_open p -> smooth p)) ->
  runs (depth N) (station last p lumpy)
    (fun '(g, h) k => station_ends f lines g h k /\ (lumpy = false -> h = None)).
Proof.
  intros Holds Lines ? ? Ready Paper. unfold station. destruct (tiers p) as [|bulk below] eqn:Tiers.
  - assert (lines = []) as ->.
    { destruct lines as [|s lines]; auto.
      pose proof (has_anchor _ s (holds_ordered Lines) (or_introl eq_refl)) as Has.
      eapply lines_need_regular in Has as (Regular%regular_is_open & _); [|eassumption]. easy. }
    unfold trim. call (up_to_runs _ _ _ (ceiling p) Holds) as trimmed ? (? & ?).
    call (from_level_runs N trimmed) as g ? (G & ?).
    pose proof (len_cut_to f (ceiling p)). pose proof (len_cut_from (cut_to f (ceiling p)) (floor p)).
    returns. split; [|apply Paper]. do 2 eexists. splits; [exact G|exact Lines| |lia..].
    eapply closed_station_on_lists; eauto.
  - assert (Open : is_open p) by (unfold is_open; now rewrite Tiers).
    replace bulk with (bulk_of p) by (unfold bulk_of; now rewrite Tiers). replace below with (tl (tiers p))
      by now rewrite Tiers.
    destruct lumpy; [call lumpy_station_runs as (g, h) k ?; easy|].
    destruct (Paper eq_refl) as (No & ?). rewrite No in *. pose proof (holds_nothing Lines) as ->.
    call paper_station_runs as g k ?. returns. now rewrite Z.add_0_r.
Qed.
End Stations.
