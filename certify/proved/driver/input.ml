(* What the two readers share. *)

exception Malformed of string

let malformed format = Printf.ksprintf (fun reason -> raise (Malformed reason)) format

let limit_factor = ref 1

let within_limit amount limit what =
  if (amount - 1) / limit >= !limit_factor then
    malformed "more than %d times %d %s; --limit-factor raises the limit" !limit_factor limit what

(* List.map needs stack in proportion to the list. *)
let map f items = List.rev (List.rev_map f items)

let is_digit c = '0' <= c && c <= '9'

(* The first position from [i] on whose character fails the test. *)
let rec skip test text i =
  if i < String.length text && test text.[i] then skip test text (i + 1) else i

(* The position after a byte-order mark, if there is one. *)
let start text = if String.starts_with ~prefix:"\xef\xbb\xbf" text then 3 else 0

let read path =
  try
    let channel = if path = "-" then stdin else open_in_bin path in
    let text = Buffer.create 65536 in
    try
      while true do
        Buffer.add_channel text channel 65536;
        within_limit (Buffer.length text) (1 lsl 31) "bytes"
      done;
      assert false
    with End_of_file -> Buffer.contents text
  with Sys_error reason -> malformed "%s" reason
