== Counts the primes below 500 with the sieve of Eratosthenes.
vars crossed:bool[500] end

function crossMultiples:long prime:long
vars multiple:long
do
  set multiple * prime prime;
  { set crossed[multiple] true; set multiple + multiple prime } ^ < multiple 500
return prime

function main:long
vars n:long; count:long
do
  set n 2;
  {
    { ++ count; crossMultiples n ! } if not crossed[n];
    ++ n
  } ^ 498  == a number after `^` counts the passes
return count
end
