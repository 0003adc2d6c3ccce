(* Variables, functions, lists and loops. A line that ends in ; prints nothing. *)

d = 4 - 2 eps;

(* := waits until the function is used. The more specific definition is tried first. *)
rising[a_, 0] = 1;
rising[a_, n_Integer?Positive] := rising[a, n - 1] (a + n - 1)
rising[d/2, 3]

(* The first terms of the Gauss series, by hand. *)
term[k_] := rising[1, k] rising[-eps, k]/(rising[1 - eps, k] k!) x^k
Sum[term[k], {k, 0, 3}]

(* % is the last result, and /. puts values in. *)
% /. {eps -> 1/10, x -> 1/2}

(* Most functions work on whole lists; # and & make a function on the spot. *)
Select[Table[k^2 + 1, {k, 8}], EvenQ]
Total[1/#^2 & /@ Range[4]]

(* Module keeps its variables to itself. *)
firstAbove[bound_] := Module[{n = 0, s = 0}, While[s <= bound, s += 1/++n]; n]
Print["The harmonic sum passes 3 at n = ", firstAbove[3]]
