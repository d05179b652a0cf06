// A test that needs no Python. It fails unless each corpus file given is triangulated rightly.
//   c++ -O2 guard.cpp -o guard && ./guard corpus/*-12.txt
#include <algorithm>
#include <set>
#define GUARD
#include "adapter.cpp"  // for triangulate()

int number(FILE* file, const char* format = "%d") {
  int value = -1;
  return fscanf(file, format, &value) == 1 ? value : -1;
}

bool passes(FILE* file) {
  if (!file || number(file, "exactsweep-corpus %d") != 1) return false;
  std::vector<Point> points(std::max(number(file, " points %d"), 0));
  for (Point& p : points)
    if (fscanf(file, "%lf %lf", &p.x, &p.y) != 2) return false;
  std::vector<int> found = triangulate(points);
  for (int& index : found)  // the corpus names the first copy of a duplicate
    for (int first = 0; first < index; first++)
      if (points[first].x == points.at(index).x && points[first].y == points[index].y) index = first;

  // Each face must be filled by triangles of its own corners, with no two chords that cross.
  size_t expected = 0;
  int faces = number(file, " faces %d");
  for (int face = 0; face < faces; face++) {
    std::vector<int> ring(number(file));
    for (int& corner : ring) corner = number(file);
    std::set<std::vector<size_t>> inside;
    for (size_t at = 0; at + 2 < found.size(); at += 3) {
      std::vector<size_t> t;
      for (size_t k = at; k < at + 3; k++) t.push_back(std::find(ring.begin(), ring.end(), found[k]) - ring.begin());
      std::sort(t.begin(), t.end());
      if (t[0] < t[1] && t[1] < t[2] && t[2] < ring.size()) inside.insert(t);
    }
    for (auto& s : inside)
      for (auto& t : inside)
        for (int i = 0; i < 9; i++) {
          auto [a, b] = std::minmax(s[i / 3], s[(i / 3 + 1) % 3]);
          auto [c, d] = std::minmax(t[i % 3], t[(i + 1) % 3]);
          if (a < c && c < b && b < d) return false;
        }
    if (inside.size() != ring.size() - 2) return false;
    expected += inside.size();
  }
  return faces >= 0 && found.size() == 3 * expected;
}

int main(int count, char** paths) {
  int failures = 0;
  for (int at = 1; at < count; at++) {
    FILE* file = fopen(paths[at], "r");
    if (!passes(file)) failures++, printf("wrong: %s\n", paths[at]);
    if (file) fclose(file);
  }
  return failures > 0;
}
