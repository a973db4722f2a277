using TwinkleGa.Core.Numerics;

namespace TwinkleGa.Core.Search.Continuous.Local;

/// <summary>The curvature that <see cref="Lbfgs"/> learns from the steps that were really taken, in the frame's units.</summary>
internal sealed class QuasiNewton(LocalFrame frame) : ICurvature
{
    private readonly Lbfgs _model = new(frame.Count);
    private readonly double[] _lastPoint = new double[frame.Count];
    private readonly double[] _step = new double[frame.Count];

    public void Reset() => _model.Reset();

    public void Update(Candidate point, FiniteDifferences derivatives, double[] gradient, QuadraticProgram last, double stepLength)
    {
        for (var index = 0; index < frame.Count; index++)
        {
            _step[index] = (frame.Position(point, index) - _lastPoint[index]) / frame.Units[index];
            _lastPoint[index] = frame.Position(point, index);
        }

        _model.Update(_step, derivatives.At(point), gradient, last, stepLength);
    }

    public void Solve(double[] vector) => _model.Solve(vector);
}
