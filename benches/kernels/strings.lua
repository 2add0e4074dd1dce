local syllables = { "ka", "lo", "mi", "nu", "pra", "sto", "ven" }

local last, previous = "", ""
local rises, seed = 0, 1
for i = 0, 349999 do
  local word = ""
  for _ = 1, 6 do
    seed = seed * 48271 % 2147483647
    word = word .. syllables[seed % 7 + 1]
  end
  word = word .. "-" .. i
  if word > previous then rises = rises + 1 end
  if word > last then last = word end
  previous = word
end
print(rises .. " " .. last)
