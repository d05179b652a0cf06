// Puts C++ code before the oracle. Replace the bodies of the functions with calls to yours.
//   c++ -O2 adapter.cpp -o adapter && exactsweep hunt --persistent ./adapter
#include <cstdio>
#include <cstring>
#include <vector>

struct Point { double x, y; };

double orientation(Point a, Point b, Point c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

// Every triangle with an empty circle: right until points are cocircular.
std::vector<int> triangulate(const std::vector<Point>& p) {
  std::vector<int> indices;
  for (int i = 0, n = p.size(); i < n; i++)
    for (int j = i + 1; j < n; j++)
      for (int k = i + 1; k < n; k++) {
        bool empty = orientation(p[i], p[j], p[k]) > 0;
        for (int m = 0; m < n && empty; m++) {
          auto lift = [&](Point q) { return (q.x - p[m].x) * (q.x - p[m].x) + (q.y - p[m].y) * (q.y - p[m].y); };
          empty = lift(p[i]) * orientation(p[m], p[j], p[k]) + lift(p[j]) * orientation(p[m], p[k], p[i]) +
                  lift(p[k]) * orientation(p[m], p[i], p[j]) <= 0;
        }
        if (empty) indices.insert(indices.end(), {i, j, k});
      }
  return indices;
}

// The rings' corners come in turn, the shell first. A fan is right only if that is convex and alone.
std::vector<int> fill_polygon(const std::vector<Point>&, const std::vector<int>& sizes) {
  std::vector<int> indices;
  for (int i = 2; i < sizes[0]; i++) indices.insert(indices.end(), {0, i - 1, i});
  return indices;
}

#ifndef GUARD
int main() {
  char task[16];
  for (int count; scanf("%15s %d", task, &count) == 2; printf("\n"), fflush(stdout)) {
    std::vector<int> sizes(strcmp(task, "polygon") ? 0 : count);
    if (!sizes.empty()) count = 0;
    for (int& size : sizes) count += scanf("%d", &size) == 1 ? size : 0;
    std::vector<Point> points(count);
    for (Point& p : points)
      if (scanf("%lf %lf", &p.x, &p.y) != 2) return 1;
    if (!strcmp(task, "orientation")) printf("%.17g", orientation(points[0], points[1], points[2]));
    else for (int index : sizes.empty() ? triangulate(points) : fill_polygon(points, sizes)) printf("%d ", index);
  }
}
#endif
