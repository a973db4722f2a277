using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;

namespace TwinkleGa.Scripts.Compiler.Translation;

/// <summary>Where statements send what they output.</summary>
internal abstract class Output
{
    /// <summary>Outputs a value, or each element of a list.</summary>
    public Expression Write(Site site, Operand value) => value.Shape is ArrayShape or AnyShape
        ? Arrays.ForEach(value, element => WriteOne(site.Loop(null), element))
        : WriteOne(site, value);

    public abstract Expression WriteOne(Site site, Operand value);
}

/// <summary>The input of the next command in a pipeline, whose code is written out at each place that outputs to it.</summary>
internal sealed class PipeOutput(Func<Operand, Expression> process) : Output
{
    public override Expression WriteOne(Site site, Operand value) => value.Let(process);
}
