/** Names what did not run, and why. With TEST_REQUIRE_ALL=1, any skipped test fails the run. */
export default class SkippedReporter {
  onTestRunEnd(modules) {
    const isRequired = process.env.TEST_REQUIRE_ALL === '1';
    const lines = new Set<string>();
    for (const module of modules) {
      for (const test of module.children.allTests('skipped')) {
        const suite = test.fullName.match(/^.*?\(not run: .*?\)(?= > )/)?.[0];
        if (suite || isRequired) lines.add(`  ${module.relativeModuleId}: ${suite ?? test.fullName}`);
      }
    }
    if (lines.size === 0) return;
    const heading = isRequired ? 'TEST_REQUIRE_ALL is set, but these did not run:' : 'These suites did not run:';
    console.log(['', heading, ...lines].join('\n'));
    if (isRequired) process.exitCode = 1;
  }
}
