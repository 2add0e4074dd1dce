== C calls `passes`, which calls C's `report` for each mark that is too low.
function report:bool position:long; mark:byte end

vars failures:long end

function passes:long marks:byte[5]; lowest:byte
vars i:long; count:long
do
  { { ++ count } if >= marks[i] lowest else { ++ failures; report i marks[i] ! };
    ++ i
  } ^ 5
return count

function failed:long return failures
end
