(* From JSON to the records of Model/Certificate.v. Whatever the format does not allow
   is malformed. *)

open Input
open Json
open Proved

let expected what = malformed "the certificate lacks %s where the format has one" what

let integer json =
  let is_long n = Big.numbits n > 53 in
  match json with
  | Number n when not (is_long n) -> n
  | Text s when s <> "" ->
      let first = if s.[0] = '-' then 1 else 0 in
      let spelt =
        skip is_digit s first = String.length s && String.length s > first && s.[first] <> '0' in
      let n = if spelt then Big.of_string_base 10 s else Big.zero in
      if is_long n then n else expected "an integer"
  | _ -> expected "an integer"

let at_least least what json = let n = integer json in if Big.geq n least then n else expected what
let natural = at_least Big.zero "a natural number"
let positive = at_least Big.one "a positive number"
let text = function Text s -> s | _ -> expected "a string"
let null_or read = function Null -> None | json -> Some (read json)
let list read = function List items -> map read items | _ -> expected "a list"
let pair last = function List [ a; b ] -> (natural a, last b) | _ -> expected "a pair"
let triple last = function
  | List [ a; b; c ] -> ((natural a, natural b), last c)
  | _ -> expected "a triple"

let ascending less read json =
  let items = list read json in
  let follow a b = if less a b then b else expected "a strictly ascending list" in
  (match items with [] -> () | first :: others -> ignore (List.fold_left follow first others));
  items

let by_first (a, _) (b, _) = Big.lt a b
let by_first_two ((a, s), _) ((b, t), _) = Big.lt a b || (Big.equal a b && Big.lt s t)

(* [read] gets a function that looks up keys. It must ask once for each key that the object has. *)
let record read = function
  | Object fields ->
      let asked = ref 0 in
      let get key =
        incr asked;
        match List.assoc_opt key fields with Some json -> json | None -> expected ("the key " ^ key)
      in
      let result = read get in
      if !asked <> List.length fields then
        malformed "the certificate has an unknown or repeated key";
      result
  | _ -> expected "an object"

let pairs = list (pair natural)
let vertices = list natural

let witness = record (fun get ->
  { chosen_arcs = pairs (get "arcs"); root = natural (get "root");
    out_tree = pairs (get "out_tree"); in_tree = pairs (get "in_tree");
    powers = list (triple natural) (get "powers") })

let cut = function
  | Object [ ("inside", side) ] -> Inside (ascending Big.lt natural side)
  | Object [ ("outside", side) ] -> Outside (ascending Big.lt natural side)
  | _ -> expected "a cut"

let step version = record (fun get ->
  let multipliers () = ascending by_first (pair natural) (get "multipliers") in
  match text (get "rule") with
  | "split" -> Split (natural (get "vertex"), natural (get "threshold"))
  | "narrow" -> Narrow (multipliers ())
  | "bound" -> Bound (multipliers ())
  | "blocked" -> Blocked (natural (get "cut"))
  | "round" when version = 2 ->
      let shifts = ascending by_first (pair integer) (get "shifts") in
      Round (multipliers (), positive (get "divisor"), shifts)
  | "lemma" when version = 2 ->
      Lemma_ (ascending by_first_two (triple integer) (get "row"), integer (get "target"))
  | _ -> expected "a rule of proofs")

let proof version = record (fun get ->
  { scale = positive (get "scale"); cuts = list cut (get "cuts");
    steps = list (step version) (get "steps") })

let term = record (fun get ->
  { vector = list integer (get "vector"); coefficient = natural (get "coefficient");
    shrunk_coefficient = natural (get "shrunk_coefficient") })

let weights get =
  let terms = list term (get "terms") in
  if List.length (List.sort_uniq compare (map (fun t -> List.length t.vector) terms)) > 1 then
    malformed "the vectors of a step differ in length";
  (match get "offset" with Null -> () | _ -> expected "null");
  { old_budget = null_or integer (get "budget");
    shrunk_budget = null_or integer (get "shrunk_budget");
    weight_scale = positive (get "scale"); terms }

let reduction_step = record (fun get ->
  let exact rule = Exact (rule, natural (get "offset")) in
  match text (get "rule") with
  | "cheapest" -> exact Cheapest
  | "leaves" -> exact (Leaves (vertices (get "vertices")))
  | "twins" -> exact (Twins (pairs (get "pairs")))
  | "paths" -> exact (Paths (list vertices (get "paths")))
  | "cycle" -> exact (Cycle (vertices (get "vertices")))
  | "weights" -> Weights (weights get)
  | _ -> expected "a rule of reductions")

let exact_step json =
  match reduction_step json with
  | Exact (rule, d) -> (rule, d)
  | Weights _ -> expected "an exact rule"

(* The instance's digest, the kernel's digest if there is one, and the certificate. *)
let certificate = record (fun get ->
  if text (get "format") <> "minpac-certificate" then expected "the name of the format";
  let version = match get "version" with Number n -> Big.to_int n | _ -> 0 in
  if version <> 1 && version <> 2 then expected "version 1 or 2";
  let upper () =
    { stated_cost = natural (get "cost"); stated_solution = witness (get "solution") } in
  let lower () =
    { lower_bound = natural (get "lower_bound"); reduction = list exact_step (get "reduction");
      stated_proof = proof version (get "proof") }
  in
  let instance = text (get "instance") in
  match text (get "claim") with
  | "bounds" -> (instance, None, ForBounds (upper (), lower ()))
  | "yes" -> (instance, None, ForYes (natural (get "budget"), upper ()))
  | "no" -> (instance, None, ForNo (natural (get "budget"), lower ()))
  | "kernel" ->
      ( instance, Some (text (get "kernel")),
        ForKernel (list reduction_step (get "reduction"), null_or natural (get "offset"),
                   null_or natural (get "budget"), null_or integer (get "kernel_budget")) )
  | _ -> expected "a claim")
