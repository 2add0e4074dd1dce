local remainders = {}
local terms, carry = io.read("n") * 14 * 185, 0
for i = 1, terms do remainders[i] = 2000 end
local group, check = 0, 0
while terms > 0 do
  local sum = 0
  for i = terms, 1, -1 do
    sum = sum * i + remainders[i] * 10000
    remainders[i] = sum % (2 * i - 1)
    sum = sum // (2 * i - 1)
  end
  group = carry + sum // 10000
  carry = sum % 10000
  check = (check * 31 + group) % 1000003
  terms = terms - 14
end
print(group)
print(check)
