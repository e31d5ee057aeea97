import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform/internal';
import { ConsoleAtRootController, ConsoleController } from './console.controller.js';

@Module({ controllers: [ConsoleController] })
class ConsoleModule {}

@Module({ controllers: [ConsoleAtRootController] })
class ConsoleAtRootModule {}

export const consoleLibrary: Library = { name: 'console', module: ConsoleModule };

/** It is left out of a host application, whose root is its own. */
export const consoleAtRootLibrary: Library = { name: 'console-at-root', module: ConsoleAtRootModule };
