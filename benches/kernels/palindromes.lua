local count = 0
for n = 1, io.read('n') * 300000 - 1 do
  local rest, back = n, 0
  while rest > 0 do
    back = back * 10 + rest % 10
    rest = rest // 10
  end
  if back == n then count = count + 1 end
end
print(count)
