== The median of seven numbers. Arrays are passed by value, so the caller's stays unsorted.
function median:short items:short[7]
vars i:byte; held:short
do
  {
    set i 0;
    {
      {
        set held items[i];
        set items[i] items[+ i 1];
        set items[+ i 1] held
      } if > items[i] items[+ i 1];
      ++ i
    } ^ 6
  } ^ 6
return items[3]
end
