using System.Runtime.InteropServices;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Running;

namespace TwinkleGa.Objectives;

/// <summary>Calls a kernel, and repeats in PowerShell each call that it gives up.</summary>
internal sealed class CompiledScorer(ObjectivePart source, Kernel kernel, Frame frame, CallOptions options) : Scorer
{
    /// <summary>Giving up costs an exception, so after this many in a row the kernel is tried only once in as many calls.</summary>
    private const int Patience = 16;

    private readonly bool _isConstraint = source is ConstraintScript;
    private readonly bool _isModel = source is ModelScript;
    private readonly CompiledOutput? _output = source is ValueScript objective ? new(objective.Script) : null;
    private Scorer? _powerShell;
    private long _handOversInARow;

    [MethodImpl(Jit.Hot)]
    public override void Score(Trial trial)
    {
        if ((_handOversInARow < Patience || _handOversInARow % Patience == 0) && TryKernel(trial))
        {
            _handOversInARow = 0;
            return;
        }

        _handOversInARow++;
        _powerShell ??= new FallbackScorer(source.CreateScorer(options, frame.Cancellation));
        _powerShell.Score(trial);
    }

    protected override IDisposable?[] Owned => [_powerShell, frame];

    /// <summary>False, with the trial's value and comparisons untouched, when the call must go to PowerShell.</summary>
    [MethodImpl(Jit.Hot)]
    private bool TryKernel(Trial trial)
    {
        frame.Reads.DropIfStale();
        try
        {
            if (_isConstraint)
            {
                Compare(trial);
                return true;
            }

            if (_isModel)
            {
                frame.Residuals = trial.Residuals;
            }

            var value = kernel(trial.Buffer, trial.Offset, frame);
            if (frame.Output.IsNull)
            {
                trial.Value = value;
            }
            else
            {
                _output!.Read(frame.Output, trial);
            }

            return true;
        }
        catch (Exception error) when (Guard.HandsOver(error))
        {
            return false;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Compare(Trial trial)
    {
        frame.Comparisons.Clear();
        frame.Measured!.Trial = trial;
        kernel(trial.Buffer, trial.Offset, frame);
        foreach (var comparison in CollectionsMarshal.AsSpan(frame.Comparisons))
        {
            trial.Add(comparison);
        }
    }
}
