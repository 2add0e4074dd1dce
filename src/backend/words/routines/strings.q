== Strings that are built at run time.
==
== A string is the index of a block in `heap`:
==
==     heap[s]  how many variables hold it       heap[s + 2]  how many characters there is room for
==     heap[s + 1]  its length                   heap[s + 3]  its first code point, and so on
==
== The heap starts with the empty string, so that 0 is one; then heap[3], which is where the blocks
== end; then the constants. A block has 8, 16, 32 … words. When nothing holds it, it goes on the list
== of spare blocks of its size, linked through their lengths, and is the next of that size to be used.
== The heap starts short, and is as long as `grow` has made it: its length here is only the most.

vars heap:long[1000000000]; spare:long[29]; room:long end

== Makes the heap at least this long.
function grow:long words:long end

== Which list has the smallest blocks that this many characters fit. Sets `room` to what they take.
function listFor:long length:long
vars list:long
do
  set room 5;
  { set room + * room 2 3; ++ list } ^ < room length
return list

== An empty string with room for this many characters.
function allocate:long length:long
vars list:long; s:long
do
  set list listFor length !;
  set s spare[list];
  { set spare[list] heap[+ s 1] } if > s 0
  else {
    set s heap[3];
    == Asking for the impossible stops the program before an index can overflow.
    { grow 2147483647 ! } if > room - 1000000000 s;
    set heap[3] + + s room 3;
    grow heap[3] !
  };
  set heap[s] 1;
  set heap[+ s 1] 0;
  set heap[+ s 2] room
return s

== One more variable holds this string.
function hold:bool s:long
do
  { ++ heap[s] } if > s 0
return false

function release:bool s:long
vars list:long
do
  {
    -- heap[s];
    { set list listFor heap[+ s 2] !; set heap[+ s 1] spare[list]; set spare[list] s } if = heap[s] 0
  } if > s 0
return false

== For a variable that held `old` and is given `s`.
function replace:long s:long; old:long
do
  hold s !;
  release old !
return s

function length:long s:long
return heap[+ s 1]

== Adds the characters of `tail` to `s`, which has room for them.
function copyOnto:bool s:long; tail:long
vars from:long; into:long; count:long
do
  set count length tail !;
  set from + tail 3;
  set into + + s 3 length s !;
  set heap[+ s 1] + length s ! count;
  { set heap[into] heap[from]; ++ from; ++ into } ^ count
return false

== Exchanges a string for an equal one that nothing else holds, with room for more characters.
== Often it will do as it is, so building a string piece by piece takes linear time.
function extend:long s:long; more:long
vars own:long
do
  set own s;
  set more + more length s !;
  { set own allocate more !; copyOnto own s !; release s ! } if or <> heap[s] 1 > more heap[+ s 2]
return own

== a and then b, for a variable that held `old`.
function join:long a:long; b:long; old:long
do
  hold b !;
  set a extend replace a old ! length b ! !;
  copyOnto a b !;
  release b !
return a

== Negative, zero or positive, as a comes before b, equals it or comes after.
function scompare:long a:long; b:long
vars order:long; left:long; longer:long
do
  set left length a !;
  set longer - left length b !;
  { set left - left longer } if > longer 0;
  { set order - heap[+ a 3] heap[+ b 3]; ++ a; ++ b; -- left } ^ and = order 0 > left 0;
  { set order longer } if = order 0
return order

function sprint:bool s:long
do
  { writeChar heap[+ s 3] !; ++ s } ^ length s !
return false

== The string that characters are being added to, and whether `put` adds to it.
vars built:long; building:bool end

function append:bool code:long
do
  set built extend built 1 !;
  set heap[+ + built 3 length built !] code;
  ++ heap[+ built 1]
return false

== From now on, numbers are printed into a string.
function begin:bool
do
  set building true
return false

function divert:long code:long
do
  { append code ! } if building else { write code ! }
return 0

== What has been built, for a variable that held `old`.
function finish:long old:long
vars s:long
do
  release old !;
  set s built;
  set built 0;
  set building false
return s

== Whether Unicode counts this as white space.
function isSpace:bool code:long
vars found:bool
do
  { set found isBlank code ! } if < code 128
  else {
    set found or or = code 133 = code 160 or = code 5760 and >= code 8192 <= code 8202;
    set found or found or or = code 8232 = code 8233 or or = code 8239 = code 8287 = code 12288
  }
return found

== Builds the rest of the line, without white space at either end. Gives its length.
function takeLine:long
vars code:long; kept:long
do
  {
    set code takeChar !;
    { { append code ! } if > kept 0 } if isSpace code ! else { append code !; set kept length built ! }
  } ^ and >= peek ! 0 <> ahead 10;
  take !;
  set heap[+ built 1] kept
return kept

== Builds the rest of the line, or the next line if a word was read and only blanks are left.
function readLine:long
vars done:bool
do
  { set done > takeLine ! 0 } if midLine;
  set midLine false;
  set verdict 0;
  { { set verdict neg 1 } if < peek ! 0 else { takeLine ! } } if not done
return verdict
