import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { StartupError } from 'countersign/platform/internal';
import { CaptionsService } from '../captions/captions.service.js';
import { Formatters, splitFormatter } from '../captions/formatters.js';
import { PostProcessors } from '../measures/post-processors.js';
import { MemberComparators } from '../members/member-comparators.js';
import { Catalogue } from '../model/catalogue.js';
import { ModelFaults } from '../model/model-faults.js';
import type { Level, Measure } from '../model/model.js';

/** Stops the start if the model names a formatter, comparator or post-processor that no module has registered. */
@Injectable()
export class ExtensionCheckService implements OnApplicationBootstrap {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly captions: CaptionsService,
    private readonly comparators: MemberComparators,
    private readonly postProcessors: PostProcessors,
  ) {}

  onApplicationBootstrap(): void {
    const faults = faultsOf(this.catalogue, (part) => {
      tryFormatter(this.captions, part);
      if ('hierarchy' in part && part.comparator !== undefined) this.comparators.get(part.comparator);
      if ('key' in part) this.postProcessors.get(part.key);
    });
    if (faults.length > 0) throw new StartupError(faults);
  }
}

/** What can be found before any module has started: the faults in uses of the built-in formatters. */
export function builtInFormatterFaults(catalogue: Catalogue): string[] {
  const formatters = new Formatters();
  return faultsOf(catalogue, (part) => {
    if (formatters.find(splitFormatter(part.formatter ?? '').key))
      tryFormatter(new CaptionsService(formatters), part);
  });
}

function tryFormatter(captions: CaptionsService, part: Level | Measure): void {
  if ('hierarchy' in part) captions.ofMembers(part);
  else captions.ofValues(part);
}

function faultsOf(catalogue: Catalogue, check: (part: Level | Measure) => void): string[] {
  const faults = new ModelFaults(['servers']);
  for (const cube of catalogue.cubes) {
    const place = faults.at(cube.server, 'cubes', cube.name);
    for (const level of cube.levels)
      place.at('dimensions', level.dimension, level.hierarchy, level.caption).attempt(() => check(level));
    for (const measure of cube.measures.values())
      place.at('measures', measure.name).attempt(() => check(measure));
  }
  return faults.found;
}
