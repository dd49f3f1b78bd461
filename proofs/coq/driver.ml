(* Reads one problem a line, and prints what the extracted definitions make of it, then an empty line.
   proofs/comparison/transcript.py writes the problems, and the same transcript from the Python.
   Integers are in binary, so that their size does not matter, and "none" is None. *)
open Model

let rec nat_of n = if n = 0 then O else S (nat_of (n - 1))
let rec int_of = function O -> 0 | S n -> 1 + int_of n

let z_of word =
  let digit number bit = match number, bit with
    | Z0, '0' -> Z0
    | Z0, '1' -> Zpos XH
    | Zpos p, '0' -> Zpos (XO p)
    | Zpos p, '1' -> Zpos (XI p)
    | _ -> failwith ("not a natural number in binary: " ^ word) in
  Seq.fold_left digit Z0 (String.to_seq word)

let read_problem line =
  let words = Queue.of_seq (Stdlib.List.to_seq (String.split_on_char ' ' line)) in
  let count () = int_of_string ("0b" ^ Queue.pop words) in
  let number () = z_of (Queue.pop words) in
  let limit () = match Queue.pop words with "none" -> None | word -> Some (z_of word) in
  let rung _ = let break_quantity = number () in { break_quantity; break_price = number () } in
  let n = count () in
  let series read = let values = Array.init n (fun _ -> read ()) in fun t -> values.(int_of t - 1) in
  let lead_time = nat_of (count ()) in
  let capacity_mode = if count () = 1 then Hard else End in
  let opening_stock = number () in
  let order_multiple = number () in
  let demand = series number in
  let receipts = series number in
  let price = series number in
  let order_cost = series number in
  let holding_cost = series number in
  let min_order = series number in
  let safety_stock = series number in
  let max_order = series limit in
  let capacity = series limit in
  let breaks = series (fun () -> Array.to_list (Array.init (count ()) rung)) in
  { periods = nat_of n; demand; receipts; price; breaks; order_cost; holding_cost; min_order; max_order;
    safety_stock; capacity; capacity_mode; opening_stock; order_multiple; lead_time }

let word text = print_char ' '; print_string text
let rec bits = function XH -> print_char '1' | XO p -> bits p; print_char '0' | XI p -> bits p; print_char '1'
let number = function
  | Z0 -> word "0"
  | Zpos _ as z when z = uNBOUNDED -> word "UNBOUNDED"
  | Zpos p -> word ""; bits p
  | Zneg p -> word "-"; bits p
let numbers = Stdlib.List.iter number
let index t = number (Z.of_nat t)
let line name print = print_string name; print (); print_char '\n'

let segment s = numbers [s.start; s.end_; s.cost; s.slope]; index s.period_of; number s.source

let tag = function
  | None -> word "none"
  | Some t -> word "tag"; numbers [t.tag_levels; t.tag_cost; t.tag_slope]; index t.tag_period; number t.tag_quantity

let rec node = function
  | Nil -> word "none"
  | Node (left, e, right, height, regular, terminus, pending) ->
      word "("; node left; segment e.seg;
      numbers [e.next_start; e.stored_regular; e.stored_terminus; height; regular; terminus];
      tag pending; node right; word ")"

let frontier = function None -> word "none" | Some f -> node f.tree; segment f.last_of

let value = function Done (result, _) -> result | Raised -> failwith "the definitions raised"

let stage st =
  let p = st.stage_period in
  line "period" (fun () ->
    index p.number; numbers [p.floor; p.ceiling; p.order_cost0; p.consumed; p.holding; p.offset];
    Stdlib.List.iter (fun t -> numbers [t.quantity; t.price0]) p.tiers);
  line "frontier" (fun () -> frontier (Some st.stage_frontier));
  line "lines" (fun () -> frontier st.stage_lines);
  line "segments" (fun () -> Stdlib.List.iter segment (value (segments st.stage_frontier)))

let report pb =
  if breach_of pb <> None then line "breach" ignore else
  match solve pb with
  | Raised -> failwith "the definitions raised"
  | Done (Infeasible t, _) -> line "infeasible" (fun () -> index t)
  | Done (Solved (total, delivery), operations) ->
      Stdlib.List.iter stage (Stdlib.List.tl (value (stages_of pb)));
      line "solved" (fun () -> number total; for t = 1 to int_of pb.periods do number (delivery (nat_of t)) done);
      line "operations" (fun () -> number operations)

let () =
  try while true do report (read_problem (read_line ())); print_newline () done with End_of_file -> ()
