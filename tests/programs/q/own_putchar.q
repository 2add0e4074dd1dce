== A definition wins over the built-in.
function putchar:long code:long return + code 1
function main:long return putchar 72 !
end
