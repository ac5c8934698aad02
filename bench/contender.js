// Takes one measurement, and sends it to the parent.
const [file, index, name] = process.argv.slice(2);
const result = await (await import(`./cases/${file}`)).default[index].contenders[name]();
const report = typeof result === 'object' ? result : { value: result };
if (process.send) process.send(report, () => process.exit());
else console.log(report);
