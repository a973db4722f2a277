using System.Linq.Expressions;
using TwinkleGa.Core.Problems.Domains;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Compiler.Translation;

namespace TwinkleGa.Scripts.Compiler;

/// <summary>Turns an objective, a constraint or a model into native code, or throws a <see cref="NotCompiledException"/>.</summary>
internal sealed class ScriptCompiler(SearchSpace space, CapturedScript script)
{
    private static readonly Expression NoValue = Expression.Constant(0.0);

    private readonly Compilation _compilation = new(script, space);
    private readonly ParameterExpression _buffer = Expression.Parameter(typeof(double[]));
    private readonly ParameterExpression _offset = Expression.Parameter(typeof(int));
    private readonly Dictionary<string, int> _inputs =
        script.Inputs.Select((name, index) => KeyValuePair.Create(name, index)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>What the kernel takes for granted about the shell.</summary>
    public Assumptions Assumptions => _compilation.Assumptions;

    /// <summary>An output that is not simply the value is left in the frame.</summary>
    public Kernel Objective() => Compile(() =>
    {
        var output = Block(new RootScope(_compilation, name => Input(name, Variable)));
        return output.Shape is AnyShape || script.Goals is not [{ Name: Goal.DefaultName }]
            ? Expression.Block(Expression.Assign(Expression.Property(Emit.Frame, nameof(Frame.Output)), output.NotNull().ToAny()), NoValue)
            : Number(output);
    });

    /// <summary>The kernel gives 1 for an output that PowerShell takes as true, and else 0.</summary>
    public Kernel Condition() => Compile(() =>
        Operand.Of(Block(new RootScope(_compilation, name => Input(name, Variable))).To<bool>()).To<double>());

    /// <summary>The kernel's only result is the comparisons that it leaves in the frame.</summary>
    public Kernel Constraint(int index, ClosingComparisons? closing) => Compile(() =>
    {
        var sides = new ConstraintSides(index, closing);
        var scope = new RootScope(_compilation, name => Input(name, Variable)) { Sides = sides };
        var measured = Expression.Property(Emit.Frame, nameof(Frame.Measured));
        var item = new Operand(Emit.Call(Any.OfObject, measured), AnyShape.Open);
        if (closing is not { HasLoop: true })
        {
            return Expression.Block(sides.Conclude(Block(scope, item)), NoValue);
        }

        // Any output but the comparisons is an error for PowerShell to report.
        return Expression.Block(scope.Run(new PipeOutput(_ => Emit.Require(Expression.Constant(false))), item), NoValue);
    });

    /// <summary>The kernel gives the residual sum of squares, or fills the frame's predictions where it has any.</summary>
    public Kernel Model(FitData data) => Compile(() => RowLoop.Over(_compilation, data, (column, record) =>
    {
        var scope = new RootScope(_compilation, name => Input(name, index =>
            index < space.Variables.Count ? ForAllRows(Variable(index)) : column(index - space.Variables.Count)));
        return data.AllRows ? scope.Run(new PipeOutput(output => record(Number(output))), item: null) : record(Number(Block(scope)));
    }));

    private static Expression Number(Operand output) => output.Shape switch
    {
        { IsNumber: true } => output.To<double>(),
        AnyShape => Emit.Call(Frame.OutputNumber, output.Code),
        _ => throw new NotCompiledException($"an output that is {output.Shape.Description}"),
    };

    private Kernel Compile(Func<Expression> pass) =>
        Expression.Lambda<Kernel>(_compilation.Settle(pass), _buffer, _offset, Emit.Frame).Compile();

    /// <param name="item">The value of $_, if the block has one.</param>
    private Operand Block(RootScope scope, Operand? item = null)
    {
        var gathered = new GatheredOutput(_compilation, script.Ast, depth: 0) { MustBeSingle = true };
        return gathered.Gather(scope.Run(gathered, item));
    }

    /// <summary>A vector that the model may write to is copied afresh for each row.</summary>
    private Operand ForAllRows(Operand value) =>
        value.Shape is ArrayShape { IsShared: false } ? value : value with { Code = _compilation.AtStart(value.Code) };

    private Operand? Input(string name, Func<int, Operand> read) => _inputs.TryGetValue(name, out var index) ? read(index) : null;

    private Operand Variable(int index)
    {
        if (!space.IsConditional(index))
        {
            return Active(index);
        }

        var first = Expression.ArrayIndex(_buffer, Expression.Add(_offset, Expression.Constant(space.Offset(index))));
        var active = Active(index);
        var shape = active.Shape as KeyedShape ?? (Shape)AnyShape.Scalar;
        var nothing = new Operand(Expression.Default(shape.Type), shape);
        return Conversions.Choose(Emit.Call(double.IsNaN, first), nothing, active);
    }

    private Operand Active(int index)
    {
        var domain = space.Variables[index].Domain;
        var start = Expression.Add(_offset, Expression.Constant(space.Offset(index)));
        var first = Expression.ArrayIndex(_buffer, start);
        Expression[] stretch = [_buffer, start, Expression.Constant(domain.Genes.Length)];
        return domain.Form switch
        {
            ValueForm.Number => Operand.Of(Expression.Convert(first, domain.ElementType)),
            ValueForm.Numbers => Numbers(index, domain.ElementType, stretch),
            ValueForm.Item => Arrays.Get(Captures.Of(domain.Items!.Values.ToArray()), Expression.Convert(first, typeof(int))),
            ValueForm.IndexedItems => Items(index, domain.Items!, stretch, areFlags: false),
            ValueForm.FlaggedItems => Items(index, domain.Items!, stretch, areFlags: true),
            ValueForm.Keyed => KeyedVariables.Of(domain.Declaration.Keys!, index, domain.Items is { } items
                ? Items(index, items, stretch, areFlags: false)
                : Numbers(index, domain.ElementType, stretch)),
            ValueForm.Groups => KeyedVariables.Of(domain.Declaration.Into!, index,
                Items(index, domain.Items!, stretch, areFlags: false, dividers: domain.Declaration.Into!.Count - 1), stretch[..2]),
        };
    }

    private Operand Numbers(int index, Type type, Expression[] stretch)
    {
        var elements = type == typeof(double) && !_compilation.WritesElements
            ? Emit.OnElements(nameof(Elements.Stretch), typeof(double), stretch)
            : Expression.Call(Emit.Frame, nameof(Frame.Copy), [type], [Expression.Constant(index), .. stretch]);
        return new(elements, ArrayShape.Typed(type) with { IsShared = !_compilation.WritesElements });
    }

    private static Operand Items(int index, ItemList items, Expression[] stretch, bool areFlags, int dividers = 0)
    {
        object?[] values = [.. items.Values, .. Enumerable.Repeat(items.Values[0], dividers)];
        var shape = items.AreInts ? ArrayShape.Typed(typeof(int)) : (ArrayShape)Captures.Of(values).Shape;
        var all = Expression.Constant(items.AreInts ? values.Cast<int>().ToArray() : values);
        Expression[] arguments = [Expression.Constant(index), .. stretch, all, Expression.Constant(areFlags)];
        return new(Expression.Call(Emit.Frame, nameof(Frame.Pick), [shape.Stored], arguments), shape);
    }
}
