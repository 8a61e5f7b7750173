import { BaseSequencer, type TestSpecification } from 'vitest/node';

const isOfApp = ({ moduleId, project }: TestSpecification): boolean =>
  moduleId.startsWith(`${project.config.root}/apps/`);

/** Vitest starts with the largest files, but those of the apps are long for their size, and one would end the run alone. */
export class AppsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const sorted = await super.sort(files);
    return [...sorted.filter(isOfApp), ...sorted.filter((file) => !isOfApp(file))];
  }
}
