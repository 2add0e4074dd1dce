#include <stdio.h>

static struct { int key, left, right; } nodes[4001];
static int size;

static int insert(int at, int key) {
    if (at == 0) {
        nodes[++size].key = key;
        return size;
    }
    if (key < nodes[at].key) nodes[at].left = insert(nodes[at].left, key);
    else nodes[at].right = insert(nodes[at].right, key);
    return at;
}

static int depth(int key) {
    int steps = 0;
    for (int at = 1; at != 0; steps++) {
        if (key == nodes[at].key) return steps;
        at = key < nodes[at].key ? nodes[at].left : nodes[at].right;
    }
    return steps;
}

static int next(int seed) { return (seed * 75 + 74) % 65537; }

int main(void) {
    int seed, root = 0, total = 0;
    if (scanf("%d", &seed) != 1) return 1;
    while (size < 4000) root = insert(root, seed = next(seed));
    for (int i = 0; i < 600000; i++) total += depth(seed = next(seed));
    printf("%d\n", total);
}
