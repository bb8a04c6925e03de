package dev.tierstar.heuristics.graph;

/** Path sums where gaps cost nothing to open, so that a cell has one state. */
final class LinearSums extends PathSums {
  LinearSums() {
    super(1);
  }

  @Override
  double backward(int[] graph, int from, int to) {
    double[] w = weights;
    double[] rest = onwards;
    double greatest = 0;
    for (int cell = from; cell < to; cell++) {
      int at = TripleGraph.at(cell);
      int a = graph[at];
      int b = graph[at + 1];
      int c = graph[at + 2];
      int next = at + TripleGraph.NEXT;
      double singles =
          w[a + 1] * w[b + 1] * w[c] * rest[graph[next + 1] >> 3]
              + w[a + 2] * w[b] * w[c + 1] * rest[graph[next + 2] >> 3]
              + w[a] * w[b + 2] * w[c + 2] * rest[graph[next + 4] >> 3];
      double doubles =
          w[a + 3] * w[b + 1] * w[c + 1] * rest[graph[next + 3] >> 3]
              + w[a + 1] * w[b + 3] * w[c + 2] * rest[graph[next + 5] >> 3]
              + w[a + 2] * w[b + 2] * w[c + 3] * rest[graph[next + 6] >> 3];
      double sum =
          over1 * singles
              + over2 * doubles
              + over3 * w[a + 3] * w[b + 3] * w[c + 3] * rest[graph[next + 7] >> 3];
      rest[cell] = sum;
      greatest = sum > greatest ? sum : greatest;
    }
    return greatest;
  }

  @Override
  void forward(int[] graph, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      double reach = backwards[cell];
      if (cell == 0 || reach * onwards[cell] > NEGLIGIBLE) {
        int at = TripleGraph.at(cell);
        int a = graph[at];
        int b = graph[at + 1];
        int c = graph[at + 2];
        int next = at + TripleGraph.NEXT;
        take(reach * over1, a + 1, b + 1, c, graph[next + 1] >> 3);
        take(reach * over1, a + 2, b, c + 1, graph[next + 2] >> 3);
        take(reach * over2, a + 3, b + 1, c + 1, graph[next + 3] >> 3);
        take(reach * over1, a, b + 2, c + 2, graph[next + 4] >> 3);
        take(reach * over2, a + 1, b + 3, c + 2, graph[next + 5] >> 3);
        take(reach * over2, a + 2, b + 2, c + 3, graph[next + 6] >> 3);
        take(reach * over3, a + 3, b + 3, c + 3, graph[next + 7] >> 3);
      }
    }
  }

  private void take(double reach, int a, int b, int c, int target) {
    double arriving = reach * weights[a] * weights[b] * weights[c];
    double flow = arriving * onwards[target];
    backwards[target] += arriving;
    uses[a] += flow;
    uses[b] += flow;
    uses[c] += flow;
  }
}
