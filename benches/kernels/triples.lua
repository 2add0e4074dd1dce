local limit, count = io.read('n') * 75, 0
for a = 1, limit - 1 do
  for b = a, limit - 1 do
    for c = b, limit - 1 do
      if a * a + b * b == c * c then count = count + 1 end
    end
  end
end
print(count)
