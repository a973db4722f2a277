namespace TwinkleGa;

/// <summary>How a problem's objective and constraints run.</summary>
public enum EvaluatorKind
{
    Native,
    Compiled,
    PowerShell,

    /// <summary>There is no objective: the user submits the results.</summary>
    ByHand,
}
