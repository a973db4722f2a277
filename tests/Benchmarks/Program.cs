using System.Reflection;
using TwinkleGa.Benchmarks;
using TwinkleGa.Core;

var commands = Assembly.GetExecutingAssembly().GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommand)))
    .Select(type => (ICommand)Activator.CreateInstance(type)!)
    .ToDictionary(command => command.Name);

if (args.Length == 0 || !commands.TryGetValue(args[0], out var chosen))
{
    Console.Error.WriteLine($"Usage: {string.Join('|', commands.Keys.Order())} {Options.Usage}");
    return 2;
}

try
{
    chosen.Run(Options.Parse(args[1..]));
    return 0;
}
catch (FaultException fault)
{
    Console.Error.WriteLine(fault.Message);
    return 1;
}
