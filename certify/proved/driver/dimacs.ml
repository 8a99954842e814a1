(* An instance's text and its digest, as docs/certificates.md defines them. *)

open Input
open Proved

let is_blank c = c = ' ' || c = '\t'
let is_line_end c = c = '\n' || c = '\r'

(* Fold over the fields of each line that is neither empty nor a comment. *)
let fold_lines take state text =
  let rec fields i found =
    let i = skip is_blank text i in
    let next = skip (fun c -> not (is_blank c || is_line_end c)) text i in
    if next = i then (i, List.rev found) else fields next (String.sub text i (next - i) :: found)
  in
  let rec lines state i =
    let i = skip (fun c -> is_blank c || is_line_end c) text i in
    if i = String.length text then state
    else if text.[i] = 'c' then lines state (skip (fun c -> not (is_line_end c)) text i)
    else
      let next, found = fields i [] in
      lines (take state found) next
  in
  lines state (start text)

let number field =
  if not (String.for_all is_digit field) then
    malformed "the instance holds a field that is no number";
  within_limit (String.length field) 200_000 "digits";
  if String.length field < 10 then Big.of_int (int_of_string field) else Big.of_string_base 10 field

(* For each vertex, what [value] makes of the arcs whose end [key] is that vertex. *)
let by_vertex key value { size; arcs } =
  let found = Array.make (Big.to_int size + 1) [] in
  List.iter (fun a -> let v = Big.to_int (key a) in found.(v) <- value a :: found.(v)) arcs;
  found

let all_reached near far instance =
  let next = by_vertex near far instance in
  let reached = Array.mapi (fun v _ -> v = 0) next in
  let rec search = function
    | [] -> Array.for_all Fun.id reached
    | v :: others ->
        let v = Big.to_int v in
        if reached.(v) then search others
        else (reached.(v) <- true; search (List.rev_append next.(v) others))
  in
  search [ Big.one ]

let tail a = a.tail_of
let head a = a.head_of

let parse text =
  let take state fields =
    match (state, fields) with
    | None, [ "p"; "sp"; n; m ] -> Some (number n, number m, [])
    | None, _ -> malformed "the instance does not start with 'p sp VERTICES ARCS'"
    | Some (n, m, arcs), [ "a"; u; v; w ] ->
        Some (n, m, { tail_of = number u; head_of = number v; weight = number w } :: arcs)
    | Some _, _ -> malformed "a line of the instance is not 'a TAIL HEAD WEIGHT'"
  in
  match fold_lines take None text with
  | None -> malformed "the instance is empty"
  | Some (size, count, arcs) ->
      let instance = { size; arcs } and is_vertex v = Big.leq Big.one v && Big.leq v size in
      if not (Big.equal count (Big.of_int (List.length arcs))) then
        malformed "the instance has another number of arcs than its header says";
      within_limit (List.length arcs) 100_000_000 "arcs";
      if not (is_vertex size) then malformed "the instance has no vertex";
      if not (List.for_all (fun a -> is_vertex (tail a) && is_vertex (head a)) arcs) then
        malformed "an end of an arc is not a vertex";
      (* The first test keeps a false count from being allocated. *)
      if not (Big.leq size (Big.succ count) && all_reached tail head instance
              && all_reached head tail instance)
      then malformed "the instance is not strongly connected";
      instance

let digest instance =
  let lines = Buffer.create 65536 and count = ref 0 in
  let add separator n =
    Buffer.add_char lines separator;
    Buffer.add_string lines
      (if Big.fits_int n then string_of_int (Big.to_int n) else Big.to_string n)
  in
  let order a b =
    match Big.compare (head a) (head b) with 0 -> Big.compare a.weight b.weight | c -> c in
  let write previous a =
    if not (Big.equal (head a) previous || Big.equal (head a) (tail a)) then begin
      incr count;
      Buffer.add_char lines 'a';
      List.iter (add ' ') [ tail a; head a; a.weight ];
      Buffer.add_char lines '\n'
    end;
    head a
  in
  by_vertex tail Fun.id instance
  |> Array.iter (fun arcs -> ignore (List.fold_left write Big.zero (List.sort order arcs)));
  let header = Printf.sprintf "p sp %s %d\n" (Big.to_string instance.size) !count in
  "sha256:" ^ Sha256.to_hex (Sha256.string (header ^ Buffer.contents lines))
