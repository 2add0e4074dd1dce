== A module's only function is the one that runs: `qc gcd.q 1071 462`.
== With no arguments after the file's name, they are read from the input.
function gcd:long a:long; b:long
vars rest:long
do
  { set rest % a b; set a b; set b rest } ^ <> b 0
return a
end
