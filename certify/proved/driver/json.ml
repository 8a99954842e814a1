(* JSON as in RFC 8259, but only what a certificate can hold: no fractions, true or false.
   Yojson would also take comments, bare keys and other spellings that the format forbids. *)

open Input

type t = Null | Number of Big.t | Text of string | List of t list | Object of (string * t) list

let parse text =
  let at = ref (start text) in
  let fail () = malformed "the certificate is not JSON of the format, at byte %d" !at in
  let peek () = if !at < String.length text then text.[!at] else fail () in
  let take () = let c = peek () in incr at; c in
  let take_in low high = let c = take () in if c < low || c > high then fail () in
  let blanks () = at := skip (fun c -> c = ' ' || c = '\n' || c = '\t' || c = '\r') text !at in
  let accept c = blanks (); peek () = c && (incr at; true) in
  let expect c = if not (accept c) then fail () in

  (* No key, name or digest of the format has a character beyond ASCII, so '?' stands
     for them all. *)
  let escape () =
    match take () with
    | ('"' | '\\' | '/') as c -> c
    | 'b' -> '\b' | 'f' -> '\012' | 'n' -> '\n' | 'r' -> '\r' | 't' -> '\t'
    | 'u' ->
        let hex _ =
          match take () with ('0' .. '9' | 'a' .. 'f' | 'A' .. 'F') as c -> c | _ -> fail () in
        let code = int_of_string ("0x" ^ String.init 4 hex) in
        if code < 128 then Char.chr code else '?'
    | _ -> fail ()
  in
  let utf_8 first =
    if first < '\xc2' || first > '\xf4' then fail ();
    take_in (match first with '\xe0' -> '\xa0' | '\xf0' -> '\x90' | _ -> '\x80')
            (match first with '\xed' -> '\x9f' | '\xf4' -> '\x8f' | _ -> '\xbf');
    if first >= '\xe0' then take_in '\x80' '\xbf';
    if first >= '\xf0' then take_in '\x80' '\xbf';
    '?'
  in
  let string () =
    expect '"';
    let first = !at and found = Buffer.create 16 in
    while peek () <> '"' do
      Buffer.add_char found
        (match take () with
        | '\\' -> escape ()
        | '\x00' .. '\x1f' -> fail ()
        | '\x20' .. '\x7f' as c -> c
        | c -> utf_8 c)
    done;
    within_limit (!at - first) 400_000 "characters in a string";
    incr at;
    Buffer.contents found
  in
  let number () =
    let negative = accept '-' in
    let first = !at in
    at := skip is_digit text first;
    let length = !at - first in
    if length = 0 || length > 16 || (text.[first] = '0' && (length > 1 || negative)) then fail ();
    let n = Big.of_substring_base 10 text ~pos:first ~len:length in
    if negative then Big.neg n else n
  in
  let items item closing =
    let rec more found =
      let found = item () :: found in
      if accept ',' then more found else (expect closing; List.rev found)
    in
    if accept closing then [] else more []
  in
  let rec value depth () =
    if depth > 32 then fail ();
    let field () = let key = string () in expect ':'; (key, value (depth + 1) ()) in
    if accept '[' then List (items (value (depth + 1)) ']')
    else if accept '{' then Object (items field '}')
    else if accept 'n' then (String.iter (fun c -> take_in c c) "ull"; Null)
    else if peek () = '"' then Text (string ())
    else Number (number ())
  in
  let result = value 0 () in
  blanks ();
  if !at < String.length text then fail ();
  result
