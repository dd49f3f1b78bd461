(** Both stations keep the invariant (Theorem B). Each hypothesis [pruned], [best_offer], [takes_over] or
    [line_added] is what one step promises of its lists; tree/ shows that the code keeps those promises. *)
From LotSizing Require Export Lines.

(** The segment is an order of period [p], from a state of [f] below the floor. *)
Definition fresh (p : period) (f : list segment) (s : segment) :=
  period_of s = number p /\ source s < floor p /\ exists d, has f (source s) d /\
  cost s = d + K p + slope s * (start s - source s) /\
  (is_open p /\ slope s = p2 p /\ Q p <= start s - source s \/
   has_regular p /\ slope s = p1 p /\ source s < start s).

(** The step of invariant O: each segment of [l] fits, and is fresh or a part of an older one. *)
Definition made (p : period) (f lines l : list segment) :=
  forall s, In s l -> floor p <= start s /\ end_ s <= ceiling p /\
    (fresh p f s \/ exists w, In w (f ++ lines) /\ part s w).

(** Invariant L. *)
Definition lines_hold (p : period) (f lines : list segment) :=
  steep (p1 p) (floor p) lines /\
  forall y c, has lines y c -> has_regular p /\ exists d, has f (floor p) d /\ d + p1 p * (y - floor p) <= c.

(** What a station may assume. [reached] are the true states of its period. *)
Record ready (before p : period) (reached : Z -> Z -> Prop) (f lines : list segment) : Prop := {
  terms_are_sane : sane p;
  terms_follow : follows before p;
  old_lines_hold : lines_hold before f lines;
  above_old_floor : forall y c, has (f ++ lines) y c -> floor before <= y;
  frontier_rises : rises f (p2 p);
  shrinking : forall z d y, has f z d -> floor before + Q p <= y -> floor p <= y <= z -> z <= ceiling p ->
    reached y (d - p2 p * (z - y));
  postponement : forall y c, reached y c -> floor p <= y <= ceiling p /\ covers p (f ++ lines) y c }.

(** What a station leaves: O, C and L. *)
Record leaves (p : period) (reached : Z -> Z -> Prop) (f lines f' lines' : list segment) : Prop := {
  all_are_made : made p f lines (f' ++ lines');
  all_are_covered : forall y c, reached y c -> covers p (f' ++ lines') y c;
  new_lines_hold : lines_hold p f' lines' }.

Lemma no_lines_hold p f : lines_hold p f [].
Proof. split; [intros ? ? ? ?%has_nil|intros ? ? ?%has_nil]; easy. Qed.

Lemma fresh_part p f s w : fresh p f w -> part s w -> fresh p f s.
Proof.
  intros (? & ? & d & ? & ? & Kind) (? & ? & C & S & T & U).
  unfold fresh. rewrite S, T, U. splits; auto. exists d. unfold at_ in C.
  splits; auto; [lia|]. destruct Kind as [(? & ? & ?)|(? & ? & ?)]; [left|right]; splits; auto; lia.
Qed.

Lemma made_part p f lines l s w : made p f lines l -> In w l -> part s w -> made p f lines [s].
Proof.
  intros M (? & ? & Origin)%M P ? [<-|[]]. pose proof P as (? & ? & _). splits; try lia.
  destruct Origin as [|(v & ? & ?)]; eauto using fresh_part, part_trans.
Qed.

Lemma made_parts p f lines l r : parts l r -> made p f lines r -> made p f lines l.
Proof. intros P M s (w & ? & ?)%P. eapply made_part; eauto. now left. Qed.

Lemma made_app p f lines l r : made p f lines l -> made p f lines r -> made p f lines (l ++ r).
Proof. intros L R s [|]%in_app_iff; auto. Qed.

Lemma made_merged p f lines old new level :
  made p f lines old -> made p f lines new -> made p f lines (merged old new level).
Proof. intros. apply made_app; eauto using made_parts, parts_cut_to, parts_cut_from. Qed.

Lemma made_cuts p f lines l : parts l (cut_to (f ++ lines) (ceiling p)) ->
  made p f lines (cut_from l (floor p)).
Proof.
  intros P s (? & v & (w & (? & u & ? & ?)%in_cut_to & A)%P & B)%in_cut_from.
  splits; [lia|unfold part in A, B; lia|eauto 6 using part_trans].
Qed.

Lemma made_with_floor p f lines l offer : made p f lines l ->
  (forall o, offer = Some o -> floor p <= ceiling p -> made p f lines [o]) ->
    made p f lines (with_floor l offer p).
Proof.
  intros M O s [(w & ? & ?)|(? & ?)]%in_with_floor; [eapply made_part|eapply O]; eauto; now left.
Qed.

Section Station.
Variables (before p : period) (reached : Z -> Z -> Prop) (f lines : list segment).
Hypotheses (Ready : ready before p reached f lines) (Open : is_open p).
Let Sane := terms_are_sane _ _ _ _ _ Ready.

(** * What both stations do with the trimmed, and perhaps pruned, frontier [g] *)
Section Shared.
Variables (g kept removed : list segment).
Let short := cut_to g (floor p - 1).
Let reaching := cut_from g (floor p).
Let moved := bulk_orders kept p (bulk_of p).
Hypotheses (Trimmed : parts g (cut_to f (ceiling p))) (Short : ordered short).
Hypotheses (Pruned : pruned REGULAR (p2 p) short kept removed) (Kept : ordered kept).

Lemma short_is_of_f : parts short f.
Proof. unfold short. eauto using parts_trans, parts_cut_to. Qed.

Lemma reaching_is_made : made p f lines reaching.
Proof.
  apply made_cuts. eapply parts_trans; eauto. rewrite cut_to_app. apply parts_incl. auto with datatypes.
Qed.

Lemma anchor_is_a_source s : In s kept -> has f (start s) (cost s) /\ floor before <= start s < floor p.
Proof.
  intros H%(has_anchor _ _ Kept)%(parts_has _ _ _ _ (pruned_parts Pruned)).
  pose proof (parts_has _ _ _ _ short_is_of_f H). apply has_cut_to in H. splits; auto; [|lia].
  eapply (above_old_floor _ _ _ _ _ Ready), has_app; eauto.
Qed.

Lemma moved_is_made : made p f lines moved.
Proof.
  intros m (? & ? & s & (? & ?)%anchor_is_a_source & ? & ? & S & ? & U)%in_bulk_orders. splits; auto.
  left. unfold fresh. rewrite S, U. splits; try lia. exists (cost s). splits; auto; [lia|].
  left. splits; auto; lia.
Qed.

Lemma station_is_mergeable : mergeable reaching moved (ceiling p) (p2 p).
Proof.
  split; [apply bulk_orders_run_on; eauto using pruned_settled| |apply reaching_is_made].
  eapply rises_parts; [|apply Ready]. unfold reaching. eauto using parts_trans, parts_cut_to, parts_cut_from.
Qed.

Lemma offer_is_fresh o : best_offer p (p1 p) short (Some o) -> has_regular p \/ Q p = 1 /\ p1 p = p2 p ->
  fresh p f (clip o (floor p) (ceiling p)) /\ fresh p f o.
Proof.
  intros ((s & I & ->) & _) Allowed. pose proof (ordered_in _ _ Short I). unfold fresh, order_to_floor.
  set (u := cheapest_level _ _ _ _). assert (has short u (at_ s u)) as Source.
  { apply has_in; auto. unfold u, cheapest_level. branch_on_if; lia. }
  pose proof (parts_has _ _ _ _ short_is_of_f Source). apply has_cut_to in Source as (_ & ?).
  set (d := at_ s u) in *. clearbody d u. fields.
  splits; try lia; exists d; (splits; auto; [lia|]); (destruct Allowed; [right|left]; splits; auto; lia).
Qed.

Variable level : Z.
Hypotheses (Takes : takes_over reaching moved level) (Moved : ordered moved).
Let joined := merged reaching moved level.

Lemma joined_is_made : made p f lines joined.
Proof. apply made_merged; [apply reaching_is_made|apply moved_is_made]. Qed.

(** A bulk order that the merge drops is strictly dearer than a true state. *)
Lemma dropped_is_dear y c : has moved y c -> y < level -> exists d, reached y d /\ d < c.
Proof.
  intros M ?. destruct (outdone _ _ _ Takes y c M) as (d & e & Old & New & ?); auto.
  pose proof (new_runs_on _ _ _ _ station_is_mergeable) as Runs. destruct (Runs _ _ New) as (? & _).
  destruct (proj2 (Runs _ _ M) (level - 1)) as (e' & New' & ?); [lia|].
  pose proof (has_unique _ _ _ _ Moved New New'). exists (d - p2 p * (level - 1 - y)). split; [|lia].
  destruct M as (m & (? & _ & s & (_ & ?)%anchor_is_a_source & ? & _)%in_bulk_orders & ? & _).
  apply (shrinking _ _ _ _ _ Ready); try lia. apply has_cut_from in Old as (Old & _).
  eauto using parts_has, parts_cut_to.
Qed.

Lemma bulk_order_is_matched u d y : has short u d -> Q p <= y - u -> floor p <= y <= ceiling p ->
  exists c, has moved y c /\ c <= d + K p + p2 p * (y - u).
Proof.
  intros (t & T & ? & <-) ? ?. destruct (bulk_prune_keeps_an_anchor t Pruned Short T) as (s & ? & ? & ?).
  destruct (bulk_update_is_least kept p (bulk_of p) s y) as (c & ? & ?); eauto using pruned_settled; try lia.
  pose proof (rises_at _ _ t (start t) u (rises_parts _ _ _ short_is_of_f (frontier_rises _ _ _ _ _ Ready))
    T).
  exists c. unfold key, at_ in *. split; auto; lia.
Qed.

(** The three cases of Theorem B. [final] is all that the station keeps. *)
Lemma three_cases final :
  (forall y c, has joined y c -> covers p final y c) ->
  (forall u d y, has_regular p -> has short u d -> floor p <= y <= ceiling p ->
     covers p final y (d + K p + p1 p * (y - u))) ->
  (forall y c, reached y c -> covers p g y c \/ covers p final y c) ->
  forall y c, reached y c -> covers p final y c.
Proof.
  intros Joined Regular Before.
  assert (Cases : forall y c, reached y c -> covers p final y c \/ exists m, has moved y m /\ m <= c).
  { intros y c R. destruct (postponement _ _ _ _ _ Ready y c R) as (Fits & _).
    destruct (Before y c R) as [(u & d & G & Buys)|]; auto. destruct (Z.lt_ge_cases u (floor p)).
    - assert (X : has short u d) by (apply has_cut_to; auto with zarith).
      destruct Buys as [|[(_ & Bulk & ?)|(Allowed & ?)]]; [lia|right|left].
      + destruct (bulk_order_is_matched u d y X Bulk Fits) as (m & ? & ?). eauto with zarith.
      + eapply covers_weaken; [apply (Regular u d y Allowed X Fits)|lia].
    - left. destruct (merged_keeps_old u d Takes) as (e & ?%Joined & ?); [now apply has_cut_from|].
      eauto using covers_more, covers_weaken. }
  intros y c [|(m & M & ?)]%Cases; auto. destruct (Z.lt_ge_cases y level).
  - destruct (dropped_is_dear y m M) as (d & [|(m' & M' & ?)]%Cases & ?); auto.
    + eapply covers_weaken; eauto; lia.
    + pose proof (has_unique _ _ _ _ Moved M M'). lia.
  - eapply covers_weaken; [apply Joined, has_merged|]; eauto.
Qed.

Hypothesis Joined : ordered joined.

Lemma floor_keeps_joined offer y c : at_the_floor p offer -> has joined y c ->
  covers p (with_floor joined offer p) y c.
Proof.
  intros. destruct (with_floor_keeps joined offer p y c) as (d & ? & ?); eauto using covers_has.
  apply joined_is_made.
Qed.
End Shared.

(** * The paper's station *)
Theorem paper_station_on_lists g dropped offer kept removed level f' last_dropped :
  let short := cut_to g (floor p - 1) in
  let moved := bulk_orders kept p (bulk_of p) in
  let joined := merged (cut_from g (floor p)) moved level in
  smooth p -> lines = [] ->
  pruned TERMINUS (p1 p) (cut_to f (ceiling p)) g dropped ->
  best_offer p (p1 p) short offer ->
  pruned REGULAR (p2 p) short kept removed ->
  takes_over (cut_from g (floor p)) moved level ->
  pruned TERMINUS (p1 p) (with_floor joined offer p) f' last_dropped ->
  Forall ordered [cut_to f (ceiling p); short; kept; moved; joined; with_floor joined offer p] ->
  leaves p reached f lines f' [].
Proof.
  intros short moved joined Smooth No_lines First Best Pruned Takes Last Ordered.
  rewrite !Forall_cons_iff in Ordered. destruct Ordered as (? & ? & ? & ? & Joined & ? & _).
  pose proof (pruned_parts First) as Trimmed.
  assert (At : at_the_floor p offer) by (intros o ->; eauto using best_offer_is_at_the_floor).
  assert (Prunes : forall l k r, pruned TERMINUS (p1 p) l k r -> ordered l ->
            forall y c, covers p l y c -> covers p k y c).
  { intros l k r P O y c C. apply (covering_is_transitive p l); auto. intros u d Has _.
    destruct (regular_prune_keeps_a_cover u d P O Has) as (v & e & ? & ? & ?). exists v, e. split; auto.
    eapply buys_weaken; [apply (smooth_buys p (u - v))|..]; auto; lia. }
  split; rewrite ?app_nil_r; [|intros y c R|apply no_lines_hold].
  - eapply made_parts; [apply (pruned_parts Last)|]. apply made_with_floor; [eapply joined_is_made; eauto|].
    intros o -> ? ? [<-|[]]. destruct (At o eq_refl). splits; try lia.
    left. eapply proj2, offer_is_fresh; eauto. apply Smooth.
  - eapply Prunes; eauto. revert y c R. eapply (three_cases g kept removed); eauto.
    + intros. eapply floor_keeps_joined; eauto.
    + intros u d y _ X ?. destruct (best_offer_is_least _ _ _ _ _ _ Best X) as (o & -> & _ & _ & ?).
      destruct (with_floor_takes joined o p Joined At) as (e & ? & ?); [lia|]. exists (floor p), e.
      split; auto. eapply buys_weaken; [apply (smooth_buys p (y - floor p))|..]; auto; lia.
    + intros y c (? & C)%(postponement _ _ _ _ _ Ready). left. eapply Prunes; eauto.
      rewrite No_lines, app_nil_r in C. apply (covering_is_transitive p f); auto.
      intros u d ? ?. apply (covers_has _ _ _ d); [apply has_cut_to|]; auto with zarith.
Qed.

(** * The lumpy station *)
Let older := cut_from (cut_to lines (ceiling p)) (floor p).

Lemma lines_need_regular y c : has lines y c -> has_regular p /\ p1 p <= p1 before.
Proof.
  intros (R & _)%(old_lines_hold _ _ _ _ _ Ready).
  pose proof (terms_improve _ _ (terms_follow _ _ _ _ _ Ready) (regular_is_open _ R)). tauto.
Qed.

Lemma older_is_steep : steep (p1 p) (floor p) older.
Proof. eapply steep_cuts; [apply Ready|apply lines_need_regular|apply Ready]. Qed.

Lemma older_is_made : made p f lines older.
Proof. apply made_cuts. rewrite cut_to_app. apply parts_incl. auto with datatypes. Qed.

Lemma lines_are_no_source y c : reached y c -> covers p (cut_to f (ceiling p)) y c \/ covers p older y c.
Proof.
  intros (? & u & d & Has & Buys)%(postponement _ _ _ _ _ Ready). pose proof (buys_nonneg _ _ _ Sane Buys).
  pose proof (above_old_floor _ _ _ _ _ Ready _ _ Has). apply has_app in Has as [|Line].
  { left. exists u, d. rewrite has_cut_to. auto with zarith. }
  destruct (Z.lt_ge_cases u (floor p)); [left|right].
  - destruct (lines_need_regular _ _ Line). apply (old_lines_hold _ _ _ _ _ Ready) in Line as (_ & e & ? & ?).
    exists (floor before), e. rewrite has_cut_to. split; auto with zarith.
    eapply buys_weaken; [apply (enlarging p (y - u) (c - d) (u - floor before))|..]; auto; nia.
  - exists u, d. unfold older. rewrite has_cut_from, has_cut_to. auto with zarith.
Qed.

(** What [wide_top_up] promises. With one price there is no regular order, whatever the order cost. *)
Definition wide_offer (short : list segment) (offer : option segment) :=
  has_regular p /\ best_offer p (p1 p) short offer \/ ~ has_regular p /\ offer = None.

Lemma wide_offer_slope short o : wide_offer short (Some o) -> slope o = p1 p.
Proof. now intros [(_ & (s & _ & ->) & _)|[]]. Qed.

Lemma new_lines g offer lines' : parts g (cut_to f (ceiling p)) -> ordered (cut_to g (floor p - 1)) ->
  wide_offer (cut_to g (floor p - 1)) offer -> line_added p older offer lines' ->
  made p f lines lines' /\ steep (p1 p) (floor p) lines' /\ (forall y c, has lines' y c -> has_regular p) /\
  forall u d y, has_regular p -> has (cut_to g (floor p - 1)) u d -> floor p <= y <= ceiling p ->
    covers p lines' y (d + K p + p1 p * (y - u)).
Proof.
  intros Trimmed Short Wide Added. pose proof older_is_steep as Steep.
  destruct Added as [offer No|o level ? Takes].
  - splits; auto using older_is_made.
    + intros y c ((?%lines_need_regular & _)%has_cut_to & _)%has_cut_from. tauto.
    + intros u d y ? X ?. destruct Wide as [(_ & Best)|]; [|tauto].
      destruct (best_offer_is_least _ _ _ _ _ _ Best X) as (o & -> & _). destruct No; [easy|lia].
  - pose proof (wide_offer_slope _ _ Wide) as Slope. destruct Wide as [(? & Best)|[]]; [|easy].
    rewrite <- Slope in Steep. splits; auto.
    + apply made_merged; [apply older_is_made|]. intros ? [<-|[]]. splits; try (cbn; lia).
      left. eapply proj1, offer_is_fresh; eauto.
    + rewrite <- Slope. now apply (lines_stay_steep older (clip o (floor p) (ceiling p))).
    + intros u d y _ X ?. destruct (best_offer_is_least _ _ _ _ _ _ Best X) as (? & [= <-] & At & _ & ?).
      destruct (merged_keeps_line older (clip o (floor p) (ceiling p)) level Steep Takes y) as (e & ? & E);
        auto.
      eapply covers_has; eauto. fields. rewrite At, Slope in E. lia.
Qed.

Theorem lumpy_station_on_lists offer kept removed level lines' :
  let g := cut_to f (ceiling p) in
  let short := cut_to g (floor p - 1) in
  let moved := bulk_orders kept p (bulk_of p) in
  let joined := merged (cut_from g (floor p)) moved level in
  pruned REGULAR (p2 p) short kept removed ->
  wide_offer short offer ->
  takes_over (cut_from g (floor p)) moved level ->
  line_added p older offer lines' ->
  Forall ordered [short; kept; moved; joined; lines'] ->
  leaves p reached f lines (with_floor joined (floor_of lines' p) p) lines'.
Proof.
  intros g short moved joined Pruned Wide Takes Added Ordered.
  rewrite !Forall_cons_iff in Ordered. destruct Ordered as (Short & ? & ? & Joined & Lines & _).
  assert (Trimmed : parts g (cut_to f (ceiling p))) by apply parts_incl, incl_refl.
  destruct (new_lines g offer lines' Trimmed Short Wide Added) as (Made & Steep & Regular & Covers).
  pose proof (floor_of_is_at_the_floor lines' p) as At.
  assert (Head : forall s r, lines' = s :: r -> In s lines' /\ start s = floor p /\ start s <= end_ s).
  { intros s r ->. splits; [now left| |apply Lines]. eapply steep_starts; eauto. apply Made. now left. }
  split; [| |split; auto].
  - apply made_app; auto. apply made_with_floor; [eapply joined_is_made; eauto|].
    destruct lines' as [|s r]; intros o [= <-] _. destruct (Head s r eq_refl) as (? & ?).
    eapply made_part; eauto. unfold part. fields. lia.
  - eapply (three_cases g kept removed); eauto.
    + intros. apply covers_app. left. eapply floor_keeps_joined; eauto.
    + intros. apply covers_app. auto.
    + intros y c [|C]%lines_are_no_source; auto. right. apply covers_app. right.
      apply (covering_is_transitive p older); auto. intros u d Old _.
      destruct (line_added_keeps_old u d Added Old) as (e & ? & ?). eauto using covers_has.
  - intros y c Has. split; eauto. pose proof Has as (t & (? & ? & _)%Made & ? & _).
    destruct (Steep y c (floor p) Has) as (d & Floor & ?); [lia|].
    destruct lines' as [|s r]; [now apply has_nil in Has|]. destruct (Head s r eq_refl) as (I & ?).
    pose proof (has_unique _ _ _ _ Lines Floor (has_in _ s (floor p) I ltac:(lia))).
    destruct (with_floor_takes joined _ p Joined At) as (e & ? & E); [lia|]. cbn [cost clip] in E.
    exists e. split; auto; lia.
Qed.
End Station.

(** * A period in which nothing can arrive *)
Theorem closed_station_on_lists before p reached f :
  ready before p reached f [] -> ~ is_open p ->
  leaves p reached f [] (cut_from (cut_to f (ceiling p)) (floor p)) [].
Proof.
  intros Ready Closed. split; rewrite ?app_nil_r; [| |apply no_lines_hold].
  - apply made_cuts. rewrite app_nil_r. apply parts_incl, incl_refl.
  - intros y c (? & u & d & Has & [|[|(?%regular_is_open & _)]])%(postponement _ _ _ _ _ Ready); try tauto.
    rewrite app_nil_r in Has. replace y with u in * by lia.
    apply (covers_has _ _ _ d); [rewrite has_cut_from, has_cut_to; tauto|lia].
Qed.
