local parts = {"un", "inter", "national", "counter", "revolution", "ary", "establish", "ment"}
local words, counts = {}, {}
local seed, known = io.read("n"), 0
local function random(limit)
  seed = seed * 48271 % 2147483647
  return seed % limit
end
local function makeWord()
  local word = ""
  for _ = 1, 1 + random(3) do word = word .. parts[random(8) + 1] end
  return word
end
local function find(word)
  for i = 1, known do
    if words[i] == word then return i end
  end
  return 0
end
local total, check = 400000, 0
for _ = 1, total do
  local text = makeWord()
  local at = find(text)
  if at == 0 then
    known = known + 1
    words[known] = text
    counts[known] = 1
  else
    counts[at] = counts[at] + 1
  end
end
for k = 1, known do check = check + k * counts[k] end
print(known)
print(check)
