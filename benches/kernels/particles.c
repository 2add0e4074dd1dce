#include <stdio.h>

struct particle {
    double x, y, dx, dy;
    int bounces;
};

static void move(struct particle *p, double time) {
    p->x += p->dx * time;
    p->y += p->dy * time;
    if (p->x < 0.0 || p->x > 100.0) p->dx = -p->dx, p->bounces++;
    if (p->y < 0.0 || p->y > 100.0) p->dy = -p->dy, p->bounces++;
}

static double energy(const struct particle *p) { return p->dx * p->dx + p->dy * p->dy; }

int main(void) {
    static struct particle all[500];
    int fast = 0;
    double push, x = 0.0, dx = 0.0, dy = 0.0;
    if (scanf("%lf", &push) != 1) return 1;
    for (int i = 0; i < 500; i++) {
        x += 0.125;
        if ((dx += push) > 11.0) dx -= 23.0;
        if ((dy += 1.0) > 8.0) dy = -8.0;
        all[i] = (struct particle){x, 50.0, dx, dy, 0};
    }
    for (int step = 0; step < 12000; step++)
        for (int i = 0; i < 500; i++) {
            move(&all[i], 0.125);
            if (energy(&all[i]) > 100.0) fast++;
        }
    for (int i = 0; i < 500; i++) fast += all[i].bounces;
    printf("%d\n", fast);
}
