local limit, count = io.read('n') * 60000, 0
for n = 2, limit - 1 do
  local d, prime = 2, 1
  while d * d <= n do
    if n % d == 0 then
      prime = 0
      break
    end
    d = d + 1
  end
  count = count + prime
end
print(count)
