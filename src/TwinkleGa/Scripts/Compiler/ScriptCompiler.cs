using System.Linq.Expressions;
using TwinkleGa.Scripts.Compiler.Operations;
using TwinkleGa.Scripts.Compiler.Runtime;
using TwinkleGa.Scripts.Compiler.Translation;

namespace TwinkleGa.Scripts.Compiler;

/// <summary>Turns an objective, a constraint or a model into native code, or throws a <see cref="NotCompiledException"/>.</summary>
internal sealed class ScriptCompiler(SearchSpace space, CapturedScript script)
{
    private readonly Compilation _compilation = new(script);
    private readonly ParameterExpression _buffer = Expression.Parameter(typeof(double[]));
    private readonly ParameterExpression _offset = Expression.Parameter(typeof(int));
    private readonly Dictionary<string, int> _inputs =
        script.Inputs.Select((name, index) => KeyValuePair.Create(name, index)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public Kernel Objective() => Compile(() => Number(Block(new RootScope(_compilation, name => Input(name, Variable)))));

    /// <summary>The kernel's only result is the comparisons that it leaves in the frame.</summary>
    public Kernel Constraint(int index, ClosingComparisons? closing) => Compile(() =>
    {
        var sides = new ConstraintSides(Emit.Frame, index);
        var verdict = Block(new RootScope(_compilation, name => Input(name, Variable))
        {
            Closing = closing is null ? null : (closing.Expression, site => sides.Measure(site, closing)),
        });
        return Expression.Block(sides.Conclude(verdict), Expression.Constant(0.0));
    });

    /// <summary>The kernel gives the residual sum of squares, or fills the frame's predictions where it has any.</summary>
    public Kernel Model(FitData data) => Compile(() =>
    {
        var fixedForAllRows = new Dictionary<int, BinaryExpression>();
        var rows = RowLoop.Over(data, column => Number(Block(new RootScope(_compilation, name => Input(name, index =>
            index < space.Variables.Count ? ReadOnce(index) : column(index - space.Variables.Count))))));
        var held = fixedForAllRows.Values.Select(read => (ParameterExpression)read.Left);
        return Expression.Block(held, [.. fixedForAllRows.Values, rows]);

        // A vector that the model may write to is copied afresh for each row.
        Operand ReadOnce(int index)
        {
            var value = Variable(index);
            fixedForAllRows.TryAdd(index, Expression.Assign(Expression.Variable(value.Code.Type), value.Code));
            return value.Shape is ArrayShape { IsShared: false } ? value : value with { Code = fixedForAllRows[index].Left };
        }
    });

    private static Expression Number(Operand output) =>
        output.Shape.IsNumber ? output.To<double>() : throw new NotCompiledException($"an output that is {output.Shape.Description}");

    private Kernel Compile(Func<Expression> pass) =>
        Expression.Lambda<Kernel>(_compilation.Settle(pass), _buffer, _offset, Emit.Frame).Compile();

    private Operand Block(RootScope scope)
    {
        var site = new Site(scope, new Output(_compilation, script.Ast, depth: 0) { MustBeSingle = true });
        var output = site.Output.Gather(Emit.Steps(scope.BindParameters(site), Statements.Body(site, script.Ast)));
        return output with { Code = scope.Enclose(output.Code) };
    }

    private Operand? Input(string name, Func<int, Operand> read) => _inputs.TryGetValue(name, out var index) ? read(index) : null;

    private Operand Variable(int index)
    {
        var variable = space.Variables[index];
        var start = Expression.Add(_offset, Expression.Constant(space.Offset(index)));
        if (variable.Dimension is not { } count)
        {
            var gene = Expression.ArrayIndex(_buffer, start);
            return variable.Choice is null
                ? Operand.Of(Expression.Convert(gene, variable.ElementType))
                : Arrays.Get(Captures.Of(variable.Choice.ToArray()), Expression.Convert(gene, typeof(int)));
        }

        Expression[] stretch = [_buffer, start, Expression.Constant(count)];
        var elements = variable.ElementType == typeof(double) && !_compilation.WritesElements
            ? Emit.OnElements(nameof(Elements.Stretch), typeof(double), stretch)
            : Expression.Call(Emit.Frame, nameof(Frame.Copy), [variable.ElementType], [Expression.Constant(index), .. stretch]);
        return new(elements, ArrayShape.Typed(variable.ElementType) with { IsShared = !_compilation.WritesElements });
    }
}
