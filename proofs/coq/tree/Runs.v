(** Reasoning about counted computations. *)
From LotSizing Require Export Cuts.

(** [m] ends without raising, with a value [v] and after at most [k * unit] operations, such that [P v k].
    The tree's own functions are measured in single operations, and their callers in descents. *)
Definition runs {A} (unit : Z) (m : counted A) (P : A -> Z -> Prop) : Prop :=
  match m with Done v n => exists k, n <= k * unit /\ P v k | Raised => False end.

Lemma runs_ret {A} u (v : A) (P : A -> Z -> Prop) : P v 0 -> runs u (ret v) P.
Proof. exists 0. split; auto; lia. Qed.

Lemma runs_bind {A B} u m (next : A -> counted B) P R :
  runs u m P -> (forall v k, P v k -> runs u (next v) (fun w j => R w (k + j))) -> runs u (bind m next) R.
Proof.
  destruct m as [v n|]; cbn; [|easy]. intros (k & ? & H) Next. specialize (Next _ _ H).
  destruct (next v); [|easy]. destruct Next as (j & ? & ?). exists (k + j). split; auto; lia.
Qed.

Lemma runs_ret_bind {A B} u v (next : A -> counted B) P : runs u (next v) P -> runs u (bind (ret v) next) P.
Proof. cbn. now destruct (next v). Qed.

Lemma runs_weaken {A} u (m : counted A) P (R : A -> Z -> Prop) :
  runs u m P -> (forall v k, P v k -> R v k) -> runs u m R.
Proof. destruct m; cbn; firstorder. Qed.

Lemma runs_tick {A} u (m : counted A) P : 1 <= u -> runs u m (fun v k => P v (1 + k)) -> runs u (tick ;; m) P.
Proof. intros. apply runs_bind with (P := fun _ k => k = 1); [exists 1; lia|now intros _ ? ->]. Qed.

Lemma runs_in_units {A} u c (m : counted A) P (R : A -> Z -> Prop) :
  runs 1 m P -> (forall v n, P v n -> n <= c * u /\ R v c) -> runs u m R.
Proof.
  destruct m; cbn; [|easy]. intros (k & ? & Holds) Then. destruct (Then _ _ Holds). exists c.
  split; auto; lia.
Qed.

Lemma runs_is_done {A} u (m : counted A) P : runs u m P -> exists v n k, m = Done v n /\ n <= k * u /\ P v k.
Proof. destruct m; cbn; [intros (k & ?); eauto|easy]. Qed.

Global Opaque runs.
Global Arguments bind : simpl never.
Global Arguments ret : simpl never.
Global Arguments Z.max : simpl never.

(** Steps over the next call by its lemma, and names its value, its count and what is known of them. *)
Ltac call_by lemma :=
  lazymatch goal with
  | |- runs _ (bind _ _) _ => eapply runs_bind
  | _ => eapply runs_weaken
  end; [lemma; eauto; try lia|cbv beta].
Tactic Notation "call" uconstr(lemma) "as" simple_intropattern(v) simple_intropattern(k)
  simple_intropattern(H) :=
  call_by ltac:(eapply lemma); [..|intros v k H; cbv beta iota].
Ltac ticks := apply runs_tick; [auto; lia|].
Ltac returns := apply runs_ret; cbv beta.
