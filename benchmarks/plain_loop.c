/* The joint distribution of (ell, sor) on G(r,n), one element at a time. Usage: plain_loop r n */
#include <stdio.h>
#include <stdlib.h>

#define MAX_N 16
#define MAX_VALUE 512

static long counts[MAX_VALUE][MAX_VALUE];
static int r, n, values[MAX_N], colors[MAX_N];

/* Quadratic time: inversions in the length order, and the cost of each color. */
static int ell(void) {
    int keys[MAX_N], total = 0;
    for (int j = 0; j < n; j++) {
        keys[j] = colors[j] ? -values[j] : values[j];
        total += colors[j] ? values[j] - 1 + colors[j] : 0;
        for (int i = 0; i < j; i++) total += keys[i] > keys[j];
    }
    return total;
}

/* Linear time: sort a copy from n down, keeping the place of each value. */
static int sor(void) {
    int v[MAX_N], c[MAX_N], place[MAX_N + 1], total = 0;
    for (int i = 0; i < n; i++) v[i] = values[i], c[i] = colors[i], place[values[i]] = i;
    for (int j = n; j > 0; j--) {
        int i = place[j], color = c[i], sum = color + c[j - 1];
        total += color ? j + i - 1 + r - color : j - 1 - i;
        v[i] = v[j - 1], place[v[i]] = i, c[i] = sum < r ? sum : sum - r;
    }
    return total;
}

static int next_coloring(void) {
    for (int i = n - 1; i >= 0 && r > 1; i--) {
        if (++colors[i] < r) return 1;
        colors[i] = 0;
    }
    return 0;
}

static void swap(int i, int j) {
    int kept = values[i];
    values[i] = values[j], values[j] = kept;
}

static int next_permutation(void) {
    int i = n - 2, j = n - 1;
    while (i >= 0 && values[i] > values[i + 1]) i--;
    if (i < 0) return 0;
    while (values[j] < values[i]) j--;
    swap(i, j);
    for (i++, j = n - 1; i < j; i++, j--) swap(i, j);
    return 1;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    r = atoi(argv[1]), n = atoi(argv[2]);
    if (r < 1 || n < 1 || n > MAX_N || n * (n + r) > MAX_VALUE) return 2;
    for (int i = 0; i < n; i++) values[i] = i + 1;
    do {
        do counts[ell()][sor()]++;
        while (next_coloring());
    } while (next_permutation());
    for (int a = 0; a < MAX_VALUE; a++)
        for (int b = 0; b < MAX_VALUE; b++)
            if (counts[a][b]) printf("%d %d %ld\n", a, b, counts[a][b]);
    return 0;
}
